package dev.reelmend.inpaint.spatial;

/** The offsets of the pixels within a radius of a centre, without the centre. The single-pass methods use it. */
final class Disc {
    final int size;
    final int[] offsets;
    final float[] dx;
    final float[] dy;
    final float[] distance;

    /** One over the distance. */
    final float[] inverseDistance;

    private final int radius;

    Disc(int radius, int width) {
        this.radius = radius;
        int capacity = (2 * radius + 1) * (2 * radius + 1);
        offsets = new int[capacity];
        dx = new float[capacity];
        dy = new float[capacity];
        distance = new float[capacity];
        inverseDistance = new float[capacity];
        int count = 0;
        for (int y = -radius; y <= radius; y++) {
            for (int x = -radius; x <= radius; x++) {
                if (x * x + y * y <= radius * radius && (x != 0 || y != 0)) {
                    offsets[count] = y * width + x;
                    dx[count] = x;
                    dy[count] = y;
                    distance[count] = (float) Math.sqrt(x * x + y * y);
                    inverseDistance[count] = 1 / distance[count];
                    count++;
                }
            }
        }
        size = count;
    }

    /** Lists the disc's pixels that lie inside the crop and are not missing, and returns their number. */
    int available(int x, int y, WorkingCrop crop, boolean[] missing, int[] list) {
        int centre = y * crop.width() + x;
        int count = 0;
        if (x >= radius && y >= radius && x < crop.width() - radius && y < crop.height() - radius) {
            // This loop avoids a branch, which would be mispredicted half of the time.
            for (int k = 0; k < size; k++) {
                list[count] = k;
                count += missing[centre + offsets[k]] ? 0 : 1;
            }
            return count;
        }
        for (int k = 0; k < size; k++) {
            if (isInside(k, x, y, crop) && !missing[centre + offsets[k]]) {
                list[count++] = k;
            }
        }
        return count;
    }

    private boolean isInside(int k, int x, int y, WorkingCrop crop) {
        return x + dx[k] >= 0 && y + dy[k] >= 0 && x + dx[k] < crop.width() && y + dy[k] < crop.height();
    }
}
