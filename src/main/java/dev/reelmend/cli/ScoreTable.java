package dev.reelmend.cli;

import dev.reelmend.measure.Comparison;
import dev.reelmend.measure.RegionScores;
import dev.reelmend.measure.Score;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints a comparison as a table. Rows are printed as they arrive, so each column fits its widest possible value. */
final class ScoreTable implements Comparison.Listener {
    private static final int FRAME_WIDTH = 7;
    private static final String GAP = "  ";

    private final CompareCommand.Lines out;
    private final boolean withMask;
    private final List<Column> columns = new ArrayList<>();

    private record Column(String title, int width) {}

    ScoreTable(CompareCommand.Lines out, boolean withMask) {
        this.out = out;
        this.withMask = withMask;
    }

    @Override
    public void begin(Comparison.Inputs inputs) throws IOException {
        columns.add(new Column("frame", FRAME_WIDTH));
        if (withMask) {
            columns.add(new Column("region", "region".length()));
        }
        int mseWidth = decimal((double) inputs.peak() * inputs.peak(), 3).length();
        inputs.channels().forEach(channel -> columns.add(new Column("MSE " + channel, mseWidth)));
        columns.add(new Column("PSNR dB", "PSNR dB".length()));
        columns.add(new Column("SSIM", "-0.00000".length()));
        columns.add(new Column("S-CIELAB", "S-CIELAB".length()));
        print(columns.stream().map(Column::title).toList());
    }

    @Override
    public void frame(int number, RegionScores scores) throws IOException {
        rows(Integer.toString(number), scores);
    }

    @Override
    public void end(int frames, RegionScores total) throws IOException {
        rows("total", total);
    }

    private void rows(String label, RegionScores scores) throws IOException {
        row(label, "whole", scores.whole());
        if (withMask) {
            row(label, "mask", scores.masked());
        }
    }

    private void row(String label, String region, @Nullable Score score) throws IOException {
        List<String> cells = new ArrayList<>(withMask ? List.of(label, region) : List.of(label));
        if (score != null) {
            score.channels().forEach(channel -> cells.add(decimal(channel.mse().value(), 3)));
            Score.Channel pooled = score.pooled();
            cells.add(Double.isInfinite(pooled.psnr()) ? "inf" : decimal(pooled.psnr(), 2));
            cells.add(decimal(pooled.ssim().value(), 5));
            cells.add(decimal(score.scielab().value(), 3));
        }
        print(cells);
    }

    /** Columns past the last cell get a dash. */
    private void print(List<String> cells) throws IOException {
        List<String> padded = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String cell = i < cells.size() ? cells.get(i) : "-";
            padded.add(" ".repeat(Math.max(0, columns.get(i).width() - cell.length())) + cell);
        }
        out.print(String.join(GAP, padded));
    }

    private static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }
}
