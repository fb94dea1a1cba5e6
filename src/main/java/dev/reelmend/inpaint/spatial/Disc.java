package dev.reelmend.inpaint.spatial;

/** The pixels within a radius of a centre, the centre left out, for the single-pass methods. */
final class Disc {
    final int size;
    final int[] offsets;
    final float[] dx;
    final float[] dy;
    final float[] distance;

    /** One over the distance. */
    final float[] nearness;

    private final int radius;

    Disc(int radius, int width) {
        this.radius = radius;
        int most = (2 * radius + 1) * (2 * radius + 1);
        offsets = new int[most];
        dx = new float[most];
        dy = new float[most];
        distance = new float[most];
        nearness = new float[most];
        int count = 0;
        for (int y = -radius; y <= radius; y++) {
            for (int x = -radius; x <= radius; x++) {
                if (x * x + y * y <= radius * radius && (x != 0 || y != 0)) {
                    offsets[count] = y * width + x;
                    dx[count] = x;
                    dy[count] = y;
                    distance[count] = (float) Math.sqrt(x * x + y * y);
                    nearness[count] = 1 / distance[count];
                    count++;
                }
            }
        }
        size = count;
    }

    /** Lists those of its pixels that lie on the canvas and are not missing, and returns how many there are. */
    int available(int x, int y, WorkingCrop canvas, boolean[] missing, int[] list) {
        int centre = y * canvas.width() + x;
        int count = 0;
        if (x >= radius && y >= radius && x < canvas.width() - radius && y < canvas.height() - radius) {
            // No branch, since half of them would be guessed wrong.
            for (int k = 0; k < size; k++) {
                list[count] = k;
                count += missing[centre + offsets[k]] ? 0 : 1;
            }
            return count;
        }
        for (int k = 0; k < size; k++) {
            if (reaches(k, x, y, canvas) && !missing[centre + offsets[k]]) {
                list[count++] = k;
            }
        }
        return count;
    }

    private boolean reaches(int k, int x, int y, WorkingCrop canvas) {
        return x + dx[k] >= 0 && y + dy[k] >= 0 && x + dx[k] < canvas.width() && y + dy[k] < canvas.height();
    }
}
