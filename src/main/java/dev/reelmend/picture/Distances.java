package dev.reelmend.picture;

import java.util.Arrays;

/** How far the pixels of a box are from a mask, by a chamfer transform that is within 8% of the straight line. */
public final class Distances {
    /** The distance of direct neighbours. Diagonal ones are 4 apart. */
    public static final int PIXEL = 3;

    private static final int DIAGONAL = 4;
    private static final int FAR = Integer.MAX_VALUE / 2;

    private Distances() {}

    /** Row by row over the box, in steps of which {@link #PIXEL} make a pixel; 0 on the mask. */
    public static int[] from(Mask mask, Box box) {
        int[] distance = new int[box.area()];
        Arrays.fill(distance, FAR);
        mask.forEach((x, y) -> {
            if (box.contains(x, y)) {
                distance[box.index(x, y)] = 0;
            }
        });
        sweep(distance, box.width(), box.height(), 1);
        sweep(distance, box.width(), box.height(), -1);
        return distance;
    }

    private static void sweep(int[] distance, int width, int height, int direction) {
        int above = direction * width;
        for (int y = 0, i = direction > 0 ? 0 : distance.length - 1; y < height; y++) {
            for (int x = 0, last = FAR; x < width; x++, i += direction) {
                int least = Math.min(distance[i], last + PIXEL);
                if (y > 0) {
                    int behind = x > 0 ? distance[i - above - direction] : FAR;
                    int ahead = x < width - 1 ? distance[i - above + direction] : FAR;
                    least = Math.min(least, Math.min(distance[i - above] + PIXEL, Math.min(behind, ahead) + DIAGONAL));
                }
                distance[i] = least;
                last = least;
            }
        }
    }

    /** The indices whose distance is above {@code inner} and at most {@code outer}, both in pixels. */
    public static int[] between(int[] distance, float inner, float outer) {
        int low = (int) Math.floor(inner * PIXEL);
        int high = (int) (outer * PIXEL);
        int[] indices = new int[distance.length];
        int count = 0;
        for (int i = 0; i < distance.length; i++) {
            indices[count] = i;
            count += distance[i] > low && distance[i] <= high ? 1 : 0;
        }
        return Arrays.copyOf(indices, count);
    }
}
