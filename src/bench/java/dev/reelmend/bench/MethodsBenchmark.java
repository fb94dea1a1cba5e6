package dev.reelmend.bench;

import static org.bytedeco.opencv.global.opencv_core.CV_8UC1;
import static org.bytedeco.opencv.global.opencv_core.CV_8UC3;
import static org.bytedeco.opencv.global.opencv_core.setNumThreads;
import static org.bytedeco.opencv.global.opencv_photo.INPAINT_NS;
import static org.bytedeco.opencv.global.opencv_photo.INPAINT_TELEA;
import static org.bytedeco.opencv.global.opencv_photo.inpaint;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.bytedeco.opencv.opencv_core.Mat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each spatial method beside OpenCV's two, on one thread. Both sides copy the picture and fill the copy. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseSerialGC",
            "-Xms800m",
            "-XX:+AlwaysPreTouch",
            "-XX:+UseTransparentHugePages",
            "-XX:CompileCommand=dontinline,dev.reelmend.picture.VectorKernels::*"
        })
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class MethodsBenchmark {
    /** The same radius as the default of Reelmend's {@code telea}. */
    private static final int OPENCV_RADIUS = 3;

    @Param({
        "opencv-telea",
        "opencv-ns",
        "telea",
        "coherence",
        "diffusion",
        "tv",
        "cdd",
        "bertalmio",
        "navier-stokes",
        "spectral",
        "patch",
        "auto"
    })
    public String method;

    @Param({"1", "10"})
    public int percent;

    private Supplier<Object> fill;

    @Setup
    public void prepare() throws IOException {
        Specimen specimen = Specimen.of(percent);
        fill = method.startsWith("opencv") ? openCv(specimen) : ours(specimen);
    }

    private Supplier<Object> ours(Specimen specimen) {
        Inpainter inpainter = StepFactory.method(PresetFile.load("film").with("method", method));
        return () -> {
            Picture result = specimen.picture().copy();
            inpainter.fill(InpaintRequest.still(specimen.picture(), specimen.holes()), result);
            return result;
        };
    }

    private Supplier<Object> openCv(Specimen specimen) {
        setNumThreads(1);
        Mat picture = new Mat(Specimen.HEIGHT, Specimen.WIDTH, CV_8UC3);
        Mat mask = new Mat(Specimen.HEIGHT, Specimen.WIDTH, CV_8UC1);
        Mat result = new Mat();
        picture.data().put(specimen.pictureBytes());
        mask.data().put(specimen.maskBytes());
        int flag = method.equals("opencv-ns") ? INPAINT_NS : INPAINT_TELEA;
        return () -> {
            inpaint(picture, mask, result, OPENCV_RADIUS, flag);
            return result;
        };
    }

    @Benchmark
    public Object fill() {
        return fill.get();
    }
}
