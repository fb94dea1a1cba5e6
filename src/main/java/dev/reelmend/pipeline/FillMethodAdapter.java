package dev.reelmend.pipeline;

import dev.reelmend.engine.OptionValues;
import dev.reelmend.inpaint.spatial.SpatialMethod;
import dev.reelmend.inpaint.spatial.WorkingCrop;
import java.util.Objects;

/** A caller's {@link FillMethod} as one of ours. */
record FillMethodAdapter(FillMethod method) implements SpatialMethod {
    @Override
    public void fill(WorkingCrop canvas) {
        method.fill(new View(canvas));
    }

    @Override
    public int margin() {
        return Math.max(1, Math.min(OptionValues.LARGEST_SIDE, method.margin()));
    }

    private record View(WorkingCrop canvas) implements FillMethod.Hole {
        @Override
        public int width() {
            return canvas.width();
        }

        @Override
        public int height() {
            return canvas.height();
        }

        @Override
        public int planes() {
            return canvas.planes().length;
        }

        @Override
        public boolean isLost(int x, int y) {
            return x >= 0 && y >= 0 && x < width() && y < height() && canvas.unknown()[index(x, y)];
        }

        @Override
        public boolean isKnown(int x, int y) {
            return canvas.isKnown(x, y);
        }

        @Override
        public float get(int plane, int x, int y) {
            return canvas.planes()[plane][index(x, y)];
        }

        @Override
        public void set(int plane, int x, int y, float value) {
            canvas.planes()[plane][index(x, y)] = value;
        }

        private int index(int x, int y) {
            return Objects.checkIndex(y, height()) * width() + Objects.checkIndex(x, width());
        }
    }
}
