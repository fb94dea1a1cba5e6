package dev.reelmend.engine;

import dev.reelmend.base.UsageException;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Orientation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A region as it was typed. One in pixels lies in the frame as it is stored. One with a percentage or a name lies in the
 * picture as it is shown.
 *
 * @param sides the left, the top, the width and the height, each with its percent sign if it has one
 */
public record TypedRegion(List<String> sides) {
    private static final Map<String, String> NAMED =
            Map.of("top", "0%,0%,100%,33.333%", "bottom", "0%,66.667%,100%,33.333%");
    private static final String SIDE = "(\\d{1,7}|\\d{1,3}(\\.\\d{1,9})?%)";

    static TypedRegion parse(String flag, String text) {
        String bare = text.replace(" ", "").toLowerCase(Locale.ROOT);
        String sides = NAMED.getOrDefault(bare, bare);
        if (!sides.matches(SIDE + "(," + SIDE + "){3}")) {
            throw new UsageException(flag + " " + text + " is not X,Y,W,H, as in 0,600,1280,120 or 0,80%,100%,20%"
                    + (flag.equals("--region") ? "; nor top or bottom" : ""));
        }
        TypedRegion region = new TypedRegion(List.of(sides.split(",")));
        // This refuses an empty or a huge region before any file is opened.
        region.in(new Box(0, 0, 100_000, 100_000));
        return region;
    }

    public static TypedRegion ofPixels(int x, int y, int width, int height) {
        OptionValues.region(x, y, width, height);
        return new TypedRegion(
                Stream.of(x, y, width, height).map(String::valueOf).toList());
    }

    private Box in(Box frame) {
        double left = pixels(0, frame.width());
        double top = pixels(1, frame.height());
        int x = (int) Math.round(left);
        int y = (int) Math.round(top);
        return OptionValues.region(
                x,
                y,
                (int) Math.round(left + pixels(2, frame.width())) - x,
                (int) Math.round(top + pixels(3, frame.height())) - y);
    }

    private double pixels(int side, int whole) {
        String text = sides.get(side);
        return text.endsWith("%") ? Double.parseDouble(text.replace("%", "")) * whole / 100 : Integer.parseInt(text);
    }

    /** As {@link #stored}, but it must lie wholly inside. The error calls it by {@code name}. */
    Box storedWhole(Box frame, Orientation orientation, String name) {
        boolean asShown = sides.stream().anyMatch(side -> side.endsWith("%"));
        Box picture = asShown ? orientation.turned(frame) : frame;
        Box box = in(picture);
        if (!box.clippedTo(picture).equals(box)) {
            throw new UsageException("the %s %s does not lie inside the picture, which is %dx%d%s"
                    .formatted(
                            name,
                            String.join(",", sides),
                            picture.width(),
                            picture.height(),
                            picture.equals(orientation.turned(frame)) ? "" : " as it is stored"));
        }
        return asShown ? orientation.inverse().shown(box, picture) : box;
    }

    /** Returns it in the stored frame. Pixels that lie wholly outside that frame are taken as those of the shown picture. */
    Box stored(Box frame, Orientation orientation, Consumer<String> warnings) {
        Box shown = orientation.turned(frame);
        boolean asShown = sides.stream().anyMatch(side -> side.endsWith("%"))
                || in(frame).clippedTo(frame).area() == 0;
        Box picture = asShown ? shown : frame;
        Box region = in(picture);
        Box inside = region.clippedTo(picture);
        String size = picture.width() + "x" + picture.height();
        if (inside.area() == 0) {
            throw new UsageException("the region at %d,%d lies outside the picture, which is %s"
                    .formatted(region.x(), region.y(), size));
        }
        if (!inside.equals(region)) {
            warnings.accept("the region %s overruns the picture, which is %s%s; only the part inside is searched"
                    .formatted(
                            String.join(",", sides),
                            size,
                            picture.equals(shown)
                                    ? ""
                                    : " as it is stored (percentages follow the picture as it is shown)"));
        }
        return asShown ? orientation.inverse().shown(inside, shown) : region;
    }
}
