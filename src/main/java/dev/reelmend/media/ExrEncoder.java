package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_EXR;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;

import java.io.IOException;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.FloatPointer;

/** Encodes floats as a ZIP-compressed scan-line EXR file. */
final class ExrEncoder {
    private static final String FAILURE = "cannot encode EXR";

    private ExrEncoder() {}

    static byte[] encode(ExrSamples floats, int width, int height, Rational rate) throws IOException {
        float[][] given = floats.planes();
        // The encoder has no format for grey with alpha.
        float[][] planes = given.length == 2 ? new float[][] {given[0], given[0], given[0], given[1]} : given;
        PixelFormat pixels =
                PixelFormat.named(planes.length == 1 ? "grayf32le" : planes.length == 3 ? "gbrpf32le" : "gbrapf32le");
        try (NativeScope scope = new NativeScope()) {
            AVCodec codec = avcodec_find_encoder(AV_CODEC_ID_EXR);
            AVCodecContext context = scope.codecContext(codec)
                    .width(width)
                    .height(height)
                    .pix_fmt(pixels.id())
                    .framerate(rate.toNative())
                    .time_base(rate.inverse().toNative());
            Ffmpeg.openCodec(
                    context,
                    codec,
                    Map.of("compression", "zip16", "format", floats.halves() ? "half" : "float"),
                    FAILURE);
            AVFrame frame = scope.frame().width(width).height(height).format(pixels.id());
            Ffmpeg.check(av_frame_get_buffer(frame, 0), FAILURE);
            for (int plane = 0; plane < planes.length; plane++) {
                int stored = pixels.descriptor().comp(plane).plane();
                FloatPointer data = new FloatPointer(frame.data(stored));
                for (int y = 0; y < height; y++) {
                    data.position((long) y * frame.linesize(stored) / Float.BYTES)
                            .put(planes[plane], y * width, width);
                }
            }
            AVPacket packet = scope.packet();
            Ffmpeg.check(avcodec_send_frame(context, frame), FAILURE);
            Ffmpeg.check(avcodec_receive_packet(context, packet), FAILURE);
            return Ffmpeg.bytes(packet.data(), packet.size());
        }
    }
}
