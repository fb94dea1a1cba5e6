package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_CRC_32_IEEE;
import static org.bytedeco.ffmpeg.global.avutil.av_crc;
import static org.bytedeco.ffmpeg.global.avutil.av_crc_get_table;

import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.BytePointer;

/** Checks the slices of FFV1 packets. The decoder hides a mismatch under the previous frame, and only logs it. */
final class Ffv1Checksums {
    /** A slice ends with three bytes of size, one of status and four of checksum. */
    private static final int FOOTER = 8;

    private boolean present;

    /** A slice with its checksum divides evenly, and so does any run of them. */
    boolean hold(AVPacket packet) {
        int size = packet.size();
        if (dividesEvenly(packet, 0, size)) {
            present = true;
            return true;
        }
        for (int end = size; !present && end > FOOTER; ) {
            BytePointer data = packet.data();
            int length = FOOTER
                    + ((data.get(end - FOOTER) & 0xFF) << 16
                            | (data.get(end - FOOTER + 1) & 0xFF) << 8
                            | (data.get(end - FOOTER + 2) & 0xFF));
            present = length > FOOTER && length <= end && dividesEvenly(packet, end - length, length);
            end -= length;
        }
        return !present;
    }

    private static boolean dividesEvenly(AVPacket packet, int from, int length) {
        return av_crc(av_crc_get_table(AV_CRC_32_IEEE), 0, packet.data().position(from), length) == 0;
    }
}
