package dev.reelmend.pipeline;

import dev.reelmend.engine.OptionValues;
import dev.reelmend.inpaint.spatial.SpatialMethod;
import dev.reelmend.inpaint.spatial.WorkingCrop;
import java.util.Objects;

/** Adapts a user's {@link FillMethod} to the internal {@link SpatialMethod} interface. */
record FillMethodAdapter(FillMethod method) implements SpatialMethod {
    @Override
    public void fill(WorkingCrop crop) {
        method.fill(new View(crop));
    }

    @Override
    public int margin() {
        return Math.max(1, Math.min(OptionValues.LARGEST_SIDE, method.margin()));
    }

    private record View(WorkingCrop crop) implements FillMethod.Hole {
        @Override
        public int width() {
            return crop.width();
        }

        @Override
        public int height() {
            return crop.height();
        }

        @Override
        public int planes() {
            return crop.planes().length;
        }

        @Override
        public boolean isLost(int x, int y) {
            return x >= 0 && y >= 0 && x < width() && y < height() && crop.unknown()[index(x, y)];
        }

        @Override
        public boolean isKnown(int x, int y) {
            return crop.isKnown(x, y);
        }

        @Override
        public float get(int plane, int x, int y) {
            return crop.planes()[plane][index(x, y)];
        }

        @Override
        public void set(int plane, int x, int y, float value) {
            crop.planes()[plane][index(x, y)] = value;
        }

        private int index(int x, int y) {
            return Objects.checkIndex(y, height()) * width() + Objects.checkIndex(x, width());
        }
    }
}
