package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;

/** Films a scene again, with a pan, a zoom, gate weave, another tone curve, flicker and grain. */
final class VirtualCamera {
    private final Sampler shot;
    private final int width;
    private final int height;
    private final double zoom;
    private final double zoomRate;
    private final double turnRate;
    private final double panX;
    private final double panY;
    private final double weave;
    private final double flicker;
    private final double unevenFlicker;
    private final double grain;
    private final float grainSpread;
    private final double colourGrain;
    private final double saturation;
    private final double[] cast;
    private final float[] tones = new float[256];

    VirtualCamera(Sampler shot, int width, int height) {
        this.shot = shot;
        this.width = width;
        this.height = height;
        zoom = shot.between(0.85, 1.35);
        zoomRate = shot.chance(0.15) ? shot.normal(0.006) : 0;
        turnRate = shot.chance(0.12) ? shot.normal(0.003) : 0;
        double pan = shot.chance(0.55) ? 0 : shot.octaves(0.3, 13);
        panX = pan * shot.sign() * shot.between(0.3, 1);
        panY = pan * shot.normal(0.3);
        weave = shot.chance(0.15) ? 0 : shot.octaves(0.1, 1.3);
        flicker = shot.chance(0.25) ? 0 : shot.octaves(0.004, 0.06);
        unevenFlicker = shot.chance(0.3) ? flicker : 0;
        grain = shot.chance(0.15) ? 0 : shot.octaves(0.9, 7.5);
        grainSpread = (float) Math.max(0, shot.between(-0.2, 0.7));
        saturation = shot.chance(0.28) ? 0 : shot.between(0.5, 1.3) * (shot.chance(0.3) ? -1 : 1);
        colourGrain = saturation == 0 || shot.chance(0.4) ? 0 : shot.between(0.1, 0.6);
        cast = shot.chance(0.3) ? new double[] {shot.normal(8), shot.normal(8)} : new double[2];
        double gamma = shot.octaves(0.65, 1.8);
        double contrast = shot.between(0.6, 1.35);
        double black = shot.between(-10, 25);
        boolean negative = shot.chance(0.1);
        for (int i = 0; i < tones.length; i++) {
            double level = StrictMath.pow((negative ? 255 - i : i) / 255.0, gamma);
            tones[i] = (float) Math.min(245, Math.max(8, black + 255 * contrast * level));
        }
    }

    /** In pixels a frame. */
    double panSpeed() {
        return Math.sqrt(panX * panX + panY * panY);
    }

    int sceneWidth() {
        return (int) (zoom * (width + ExampleShot.FRAMES * Math.abs(panX)) + 24) & ~1;
    }

    int sceneHeight() {
        return (int) (zoom * (height + ExampleShot.FRAMES * Math.abs(panY)) + 24) & ~1;
    }

    Picture film(Picture scene, int frame) {
        Sampler now = shot.branch(frame);
        double time = frame - ExampleShot.FRAMES / 2.0;
        double scale = zoom * (1 + zoomRate * time);
        double cos = scale * StrictMath.cos(turnRate * time);
        double sin = scale * StrictMath.sin(turnRate * time);
        double centreX = scene.width() / 2.0 + zoom * panX * time + now.normal(weave);
        double centreY = scene.height() / 2.0 + zoom * panY * time + now.normal(weave);
        double gain = 1 + now.normal(flicker);
        double slopeX = now.normal(unevenFlicker) / width;
        double slopeY = now.normal(unevenFlicker) / height;
        Picture result = Picture.blank(SourceClip.LAYOUT, width, height);
        for (int index = 0; index < 3; index++) {
            Plane plane = result.plane(index);
            int size = index == 0 ? 1 : 2;
            long grainSeed = now.below(1 << 30);
            for (int y = 0; y < plane.height(); y++) {
                float[] noise = PositionalRandom.grain(grainSeed, 0, y, plane.width(), grainSpread);
                for (int x = 0; x < plane.width(); x++) {
                    double dx = size * x - width / 2.0;
                    double dy = size * y - height / 2.0;
                    float seen = Interpolation.cubic(
                            scene.plane(index),
                            (centreX + cos * dx - sin * dy) / size,
                            (centreY + sin * dx + cos * dy) / size);
                    double value = index == 0
                            ? tone(seen) * (gain + slopeX * dx + slopeY * dy) + grain * noise[x]
                            : 128 + saturation * (seen - 128) + cast[index - 1] + colourGrain * grain * noise[x];
                    plane.set(x, y, SourceClip.LAYOUT.quantise((float) value));
                }
            }
        }
        return result;
    }

    private float tone(float level) {
        int below = Math.max(0, Math.min(254, (int) level));
        return tones[below] + (level - below) * (tones[below + 1] - tones[below]);
    }
}
