package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_RAWVIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_image_copy_to_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_image_get_buffer_size;

import dev.reelmend.media.still.StillInput;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Presents a {@link StillInput} as a stream of one packet, so that the rest of the reading is the same as for any file. */
final class StillPacket {
    private static final String FAILURE = "cannot hold the picture in memory";

    private final AVPacket packet;

    /** Adds the stream to a context that has no input. */
    StillPacket(StillInput input, AVFormatContext context, NativeScope scope) throws IOException {
        packet = scope.packet();
        AVStream stream = avformat_new_stream(context, null)
                .time_base(FileVideoReader.FILM_RATE.inverse().toNative());
        stream.codecpar().codec_type(AVMEDIA_TYPE_VIDEO);
        if (input instanceof StillInput.Rewritten rewritten) {
            stream.codecpar().codec_id(Demuxer.codecId(rewritten.kind()));
            Ffmpeg.check(av_new_packet(packet, rewritten.file().length), FAILURE);
            packet.data().put(rewritten.file());
        } else if (input instanceof StillInput.Decoded decoded) {
            Picture picture = decoded.picture();
            PixelFormat pixels = PixelFormat.holding(picture.layout());
            stream.codecpar()
                    .codec_id(AV_CODEC_ID_RAWVIDEO)
                    .format(pixels.id())
                    .width(picture.width())
                    .height(picture.height());
            pack(picture, pixels);
        }
        packet.flags(AV_PKT_FLAG_KEY).pts(0).dts(0).duration(1);
    }

    private void pack(Picture picture, PixelFormat pixels) throws IOException {
        try (NativeScope scope = new NativeScope()) {
            AVFrame frame =
                    scope.frame().format(pixels.id()).width(picture.width()).height(picture.height());
            Ffmpeg.check(av_frame_get_buffer(frame, 0), FAILURE);
            new SampleCopier(pixels).write(picture, frame);
            int size =
                    Ffmpeg.check(av_image_get_buffer_size(pixels.id(), picture.width(), picture.height(), 1), FAILURE);
            Ffmpeg.check(av_new_packet(packet, size), FAILURE);
            Ffmpeg.check(
                    av_image_copy_to_buffer(
                            packet.data(),
                            size,
                            frame.data(),
                            frame.linesize(),
                            pixels.id(),
                            picture.width(),
                            picture.height(),
                            1),
                    FAILURE);
        }
    }

    /** Gives the packet once, and then the end. Returns FFmpeg's status code. */
    int read(AVPacket to) {
        if (packet.size() == 0) {
            return AVERROR_EOF;
        }
        av_packet_move_ref(to, packet);
        return 0;
    }
}
