package dev.reelmend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Generated film for tests: a scene filmed with grain, and ways to compare the results. */
public final class Footage {
    public static final PixelLayout YUV420 = new PixelLayout(PixelLayout.Model.YUV, 8, 1, 1, false);
    public static final int WIDTH = 320;
    public static final int HEIGHT = 240;

    /** Brightness in 8-bit levels, at a position and a frame. */
    public interface Shot {
        double at(double x, double y, int frame);

        default Shot panned(double dx, double dy) {
            return (x, y, frame) -> at(x + dx * frame, y + dy * frame, frame);
        }

        /** With a level laid over it, at an opacity from 0 to 1. */
        default Shot under(Shot opacity, double level) {
            return (x, y, frame) -> {
                double alpha = Math.max(0, Math.min(1, opacity.at(x, y, frame)));
                return (1 - alpha) * at(x, y, frame) + alpha * level;
            };
        }
    }

    private Footage() {}

    /** Rolling shapes with finer detail on them, between about 50 and 200. */
    public static Shot landscape(long seed) {
        return (x, y, frame) -> 125
                + 28 * noise(seed, x / 40, y / 40)
                + 12 * noise(seed + 1, x / 11, y / 11)
                + 5 * noise(seed + 2, x / 4, y / 4);
    }

    private static double noise(long seed, double x, double y) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        double across = smooth(x - left);
        double down = smooth(y - top);
        return (1 - down)
                        * ((1 - across) * PositionalRandom.normal(seed, left, top)
                                + across * PositionalRandom.normal(seed, left + 1, top))
                + down
                        * ((1 - across) * PositionalRandom.normal(seed, left, top + 1)
                                + across * PositionalRandom.normal(seed, left + 1, top + 1));
    }

    private static double smooth(double t) {
        return t * t * (3 - 2 * t);
    }

    public static double disc(double dx, double dy, double radius) {
        return radius + 0.5 - Math.hypot(dx, dy);
    }

    public static double line(double dx, double width) {
        return Math.pow(2, -4 * dx * dx / (width * width));
    }

    public static List<Picture> film(Shot shot, int frames) {
        return film(shot, frames, 2, YUV420, WIDTH, HEIGHT);
    }

    /** The grain depends only on frame and position, so two shots can be compared pixel by pixel. */
    public static List<Picture> film(Shot shot, int frames, double grain, PixelLayout layout, int width, int height) {
        return IntStream.range(0, frames)
                .parallel()
                .mapToObj(frame -> {
                    Picture picture = Picture.blank(layout, width, height);
                    for (int index = 0; index < layout.planes(); index++) {
                        Plane plane = picture.plane(index);
                        for (int y = 0; y < plane.height(); y++) {
                            for (int x = 0; x < plane.width(); x++) {
                                double level = layout.isChroma(index)
                                        ? 100 + 20 * index
                                        : shot.at(x, y, frame)
                                                + grain * PositionalRandom.grain(frame + 99, x, y, 0.25f);
                                plane.set(x, y, layout.quantise((float) (level * layout.greyLevel())));
                            }
                        }
                    }
                    return picture;
                })
                .toList();
    }

    public static Picture random(PixelLayout layout, int width, int height, Random random) {
        Picture picture = Picture.blank(layout, width, height);
        for (Plane plane : picture.planes()) {
            for (int i = 0; i < plane.samples().length; i++) {
                plane.samples()[i] = (short) random.nextInt(layout.maxSample() + 1);
            }
        }
        return picture;
    }

    /** Over all planes of all frames, in squared 8-bit levels. */
    public static double squaredError(List<Picture> a, List<Picture> b) {
        assertThat(a).hasSameSizeAs(b);
        double sum = 0;
        for (int frame = 0; frame < a.size(); frame++) {
            assertThat(a.get(frame).layout()).isEqualTo(b.get(frame).layout());
            assertThat(a.get(frame).bounds()).isEqualTo(b.get(frame).bounds());
            for (int plane = 0; plane < a.get(frame).planes().size(); plane++) {
                short[] first = a.get(frame).plane(plane).samples();
                short[] second = b.get(frame).plane(plane).samples();
                for (int i = 0; i < first.length; i++) {
                    sum += Math.pow((first[i] & 0xFFFF) - (second[i] & 0xFFFF), 2);
                }
            }
        }
        return sum / Math.pow(a.get(0).layout().greyLevel(), 2);
    }

    /** The dB by which restoring brought the damaged frames closer to the clean ones. */
    public static double gain(List<Picture> clean, List<Picture> damaged, List<Picture> restored) {
        return 10 * Math.log10(squaredError(damaged, clean) / squaredError(restored, clean));
    }

    public static List<Picture> spoiled(List<Picture> clean, DamageGenerator damage) {
        List<Picture> damaged = clean.stream().map(Picture::copy).toList();
        for (int frame = 0; frame < damaged.size(); frame++) {
            damage.spoil(damaged.get(frame), frame);
        }
        return damaged;
    }

    /** Fails if any sample differs that no pixel of the mask falls in. */
    public static void assertSameOutside(Mask allowed, Picture before, Picture after) {
        PixelLayout layout = before.layout();
        for (int index = 0; index < layout.planes(); index++) {
            Plane a = before.plane(index);
            Plane b = after.plane(index);
            Mask free = allowed.subsampled(layout.shiftX(index), layout.shiftY(index));
            boolean alpha = index >= layout.colourPlanes();
            assertThat(Mask.where(a.bounds(), (x, y) -> a.get(x, y) != b.get(x, y) && (alpha || !free.has(x, y)))
                            .area())
                    .as("samples changed outside the mask in plane %d", index)
                    .isZero();
        }
    }
}
