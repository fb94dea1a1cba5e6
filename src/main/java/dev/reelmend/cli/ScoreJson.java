package dev.reelmend.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.reelmend.measure.Comparison;
import dev.reelmend.measure.RegionScores;
import dev.reelmend.measure.Score;
import dev.reelmend.media.VideoFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prints a comparison for scripts, as one JSON object with a line for each frame. A failed run leaves it unclosed, so
 * that no parser takes part of a reel for the whole.
 */
final class ScoreJson implements Comparison.Listener {
    private static final int VERSION = 1;

    private final CompareCommand.Lines out;
    private final Comparison comparison;
    private final Supplier<List<String>> warnings;
    private final StringWriter pending = new StringWriter();
    private final JsonGenerator json;
    private List<String> channels = List.of();

    ScoreJson(CompareCommand.Lines out, Comparison comparison, Supplier<List<String>> warnings) throws IOException {
        this.out = out;
        this.comparison = comparison;
        this.warnings = warnings;
        json = new JsonFactory().createGenerator(pending);
    }

    @Override
    public void begin(Comparison.Inputs inputs) throws IOException {
        channels = inputs.channels();
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        input("reference", comparison.reference().path(), inputs.reference());
        input("result", comparison.result().path(), inputs.result());
        json.writeNumberField("width", inputs.reference().width());
        json.writeNumberField("height", inputs.reference().height());
        json.writeNumberField("peak", inputs.peak());
        json.writeBooleanField("converted", inputs.converted());
        json.writeNumberField("samplesPerDegree", comparison.samplesPerDegree());
        json.writeArrayFieldStart("frames");
        endLine();
    }

    @Override
    public void frame(int number, RegionScores scores) throws IOException {
        json.writeStartObject();
        json.writeNumberField("frame", number);
        regions(scores);
        json.writeEndObject();
        endLine();
    }

    @Override
    public void end(int frames, RegionScores total) throws IOException {
        json.writeEndArray();
        json.writeObjectFieldStart("total");
        json.writeNumberField("frames", frames);
        regions(total);
        json.writeEndObject();
        json.writeArrayFieldStart("warnings");
        for (String warning : warnings.get()) {
            json.writeString(warning);
        }
        json.writeEndArray();
        json.writeEndObject();
        endLine();
        json.close();
    }

    private void input(String name, Path path, VideoFormat format) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("path", path.toString());
        json.writeStringField("pixelFormat", format.pixelFormat());
        json.writeEndObject();
    }

    private void regions(RegionScores scores) throws IOException {
        region("whole", scores.whole());
        region("mask", scores.masked());
    }

    private void region(String name, @Nullable Score score) throws IOException {
        if (score == null) {
            json.writeNullField(name);
            return;
        }
        json.writeObjectFieldStart(name);
        json.writeNumberField("pixels", score.pixels());
        figures(score.pooled());
        json.writeNumberField("scielab", score.scielab().value());
        json.writeObjectFieldStart("channels");
        for (int i = 0; i < channels.size(); i++) {
            json.writeObjectFieldStart(channels.get(i));
            figures(score.channels().get(i));
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void figures(Score.Channel channel) throws IOException {
        json.writeNumberField("mse", channel.mse().value());
        if (Double.isInfinite(channel.psnr())) {
            json.writeNullField("psnr");
        } else {
            json.writeNumberField("psnr", channel.psnr());
        }
        json.writeNumberField("ssim", channel.ssim().value());
    }

    private void endLine() throws IOException {
        json.flush();
        out.print(pending.toString());
        pending.getBuffer().setLength(0);
    }
}
