package dev.reelmend.inpaint;

/** The pixels within a radius of a centre, the centre left out, for the single-pass methods. */
final class Disc {
    final int size;
    final int[] offsets;
    final float[] dx;
    final float[] dy;
    /** One over the distance. */
    final float[] nearness;

    private final int radius;

    Disc(int radius, int width) {
        this.radius = radius;
        int most = (2 * radius + 1) * (2 * radius + 1);
        offsets = new int[most];
        dx = new float[most];
        dy = new float[most];
        nearness = new float[most];
        int count = 0;
        for (int y = -radius; y <= radius; y++) {
            for (int x = -radius; x <= radius; x++) {
                if (x * x + y * y <= radius * radius && (x != 0 || y != 0)) {
                    offsets[count] = y * width + x;
                    dx[count] = x;
                    dy[count] = y;
                    nearness[count++] = (float) (1 / Math.sqrt(x * x + y * y));
                }
            }
        }
        size = count;
    }

    boolean fits(int x, int y, Canvas canvas) {
        return x >= radius && y >= radius && x < canvas.width() - radius && y < canvas.height() - radius;
    }

    /** Whether one of its pixels lies on the canvas. */
    boolean reaches(int k, int x, int y, Canvas canvas) {
        return x + dx[k] >= 0 && y + dy[k] >= 0 && x + dx[k] < canvas.width() && y + dy[k] < canvas.height();
    }
}
