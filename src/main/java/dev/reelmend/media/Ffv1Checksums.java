package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_CRC_32_IEEE;
import static org.bytedeco.ffmpeg.global.avutil.av_crc;
import static org.bytedeco.ffmpeg.global.avutil.av_crc_get_table;

import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.BytePointer;

/**
 * Verifies the slice CRCs of FFV1 packets. The decoder conceals a bad slice with the previous frame, and only logs it.
 */
final class Ffv1Checksums {
    /** A slice ends with three bytes of size, one of status and four of checksum. */
    private static final int FOOTER = 8;

    private boolean present;

    /**
     * Returns false if the stream has CRCs and one is wrong. The CRC over a slice and its stored checksum is zero, and
     * so is the CRC over any run of intact slices.
     */
    boolean verify(AVPacket packet) {
        int size = packet.size();
        if (hasZeroCrc(packet, 0, size)) {
            present = true;
            return true;
        }
        for (int end = size; !present && end > FOOTER; ) {
            BytePointer data = packet.data();
            int length = FOOTER
                    + ((data.get(end - FOOTER) & 0xFF) << 16
                            | (data.get(end - FOOTER + 1) & 0xFF) << 8
                            | (data.get(end - FOOTER + 2) & 0xFF));
            present = length > FOOTER && length <= end && hasZeroCrc(packet, end - length, length);
            end -= length;
        }
        return !present;
    }

    private static boolean hasZeroCrc(AVPacket packet, int from, int length) {
        return av_crc(av_crc_get_table(AV_CRC_32_IEEE), 0, packet.data().position(from), length) == 0;
    }
}
