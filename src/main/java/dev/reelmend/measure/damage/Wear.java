package dev.reelmend.measure.damage;

import dev.reelmend.base.UsageException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The kinds of film wear that can be made up. A seed decides what each is like on a reel: how dense, large, soft,
 * faint and coloured. They are declared in the order in which they are laid on.
 */
public enum Wear {
    STAINS,
    MOULD,
    TRAMLINES,
    LINES,
    EMULSION,
    ABRASION,
    SPLICES,
    TEARS,
    CUES,
    BLOTCHES,
    SPECKS,
    FIBRES,
    LINGERING,
    WAVY,
    GATE;

    /** The name that users write. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads words such as {@code stains}, {@code specks=3} or {@code all}, as the amount of each kind. */
    public static Map<Wear, Double> amountsOf(List<String> words) {
        Map<Wear, Double> amounts = new EnumMap<>(Wear.class);
        for (String word : words) {
            String[] parts = word.split("=", 2);
            String name = parts[0].strip().toLowerCase(Locale.ROOT);
            List<Wear> kinds = Arrays.stream(values())
                    .filter(kind -> name.equals("all") || name.equals(kind.key()))
                    .toList();
            if (kinds.isEmpty()) {
                throw new UsageException("--wear " + parts[0] + " is not known; choose all, or from "
                        + Arrays.stream(values()).map(Wear::key).collect(Collectors.joining(", ")));
            }
            if (parts.length > 1 && !parts[1].strip().matches("\\d+(\\.\\d*)?|\\.\\d+")) {
                throw new UsageException(
                        "--wear " + word + " needs a number after the equals sign, as in " + name + "=2");
            }
            kinds.forEach(kind -> amounts.put(kind, parts.length > 1 ? Double.parseDouble(parts[1]) : 1));
        }
        return amounts;
    }

    /**
     * Draws one frame's wear, which depends only on the arguments and the canvas's size.
     *
     * @param amount 1 for an ordinary reel of this kind
     * @param scale how many pixels match one pixel of standard definition
     */
    public void draw(WearCanvas canvas, long seed, int frame, double amount, double scale) {
        WearSite site = new WearSite(canvas, new Sampler(seed).branch(name().hashCode()), frame, amount, scale);
        switch (this) {
            case STAINS -> SyntheticDirt.stains(site);
            case MOULD -> SyntheticDirt.mould(site);
            case TRAMLINES -> SyntheticLines.tramlines(site);
            case LINES -> SyntheticLines.lines(site);
            case WAVY -> SyntheticLines.wavy(site);
            case EMULSION -> SyntheticLines.emulsion(site);
            case ABRASION -> SyntheticLines.abrasion(site);
            case SPLICES -> SyntheticBreaks.splices(site);
            case TEARS -> SyntheticBreaks.tears(site);
            case CUES -> SyntheticDirt.cueDots(site);
            case BLOTCHES -> SyntheticDirt.blotches(site);
            case SPECKS -> SyntheticDirt.specks(site);
            case FIBRES -> SyntheticDirt.fibres(site);
            case LINGERING -> SyntheticDirt.lingering(site);
            case GATE -> SyntheticDirt.gate(site);
        }
    }
}
