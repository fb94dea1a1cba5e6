package dev.reelmend.measure;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How close a result is to its reference in a region of at least one pixel, in one frame or several.
 *
 * @param channels in the order of the reference's colour planes
 * @param scielab S-CIELAB ΔE, over the region's pixels
 */
public record Score(List<Channel> channels, Mean scielab) {
    /**
     * The figures of one channel, or of several pooled.
     *
     * @param peak the largest sample at the reference's depth
     * @param mse in squared samples of that depth
     */
    public record Channel(int peak, Mean mse, Mean ssim) {
        /** In dB; infinite if nothing differs. */
        public double psnr() {
            return 10 * Math.log10((double) peak * peak / mse.value());
        }

        Channel plus(Channel other) {
            return new Channel(peak, mse.plus(other.mse), ssim.plus(other.ssim));
        }
    }

    public Score {
        channels = List.copyOf(channels);
    }

    public long pixels() {
        return scielab.count();
    }

    /** All channels together. Every sample counts the same, so subsampled chroma counts less than luma. */
    public Channel pooled() {
        return channels.stream().reduce(Channel::plus).orElseThrow();
    }

    Score plus(Score other) {
        return new Score(
                IntStream.range(0, channels.size())
                        .mapToObj(index -> channels.get(index).plus(other.channels.get(index)))
                        .toList(),
                scielab.plus(other.scielab));
    }
}
