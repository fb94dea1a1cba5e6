package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fonts of a folder, and made-up words in the scripts that they have. */
final class Typefaces {
    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

    /** The characters that words are drawn from, and how often the script is chosen. */
    private record Script(String characters, double weight, boolean spaced) {}

    private static final List<Script> SCRIPTS = List.of(
            new Script("eeeetttaaaoooiiinnnssrrhhllddcumfpgwybvkxjqz", 36, true),
            new Script("EEETTAAOOIINNSSRRHHLLDCUMFPGWYBVKXJZ", 13, true),
            new Script("eeaaoinsrlcudtmpvgéèàñçüöåãíøß", 4, true),
            new Script("00011122345678900112", 11, true),
            new Script(range(0x430, 0x44F), 4, true),
            new Script(range(0x3B1, 0x3C9), 1, true),
            new Script(range(0x627, 0x63A) + range(0x641, 0x64A).repeat(3) + "اااالللرردَِّ", 8, true),
            new Script(range(0x5D0, 0x5EA), 2, true),
            new Script(range(0x915, 0x928) + "ाािीेोंु्रमसल", 2, true),
            new Script(range(0xE01, 0xE2E) + "าาิี่้เแั", 2, false),
            new Script(
                    range(0x4E00, 0x4E48)
                            + range(0x5400, 0x5480)
                            + range(0x6700, 0x6780)
                            + range(0x8BA1, 0x8BFF)
                            + "一二三人大小的了我是".repeat(9),
                    13,
                    false),
            new Script(range(0x3042, 0x3093) + range(0x30A2, 0x30F3) + range(0x6700, 0x6730), 4, false),
            new Script(range(0xAC00, 0xAC80) + range(0xC544, 0xC5FF) + range(0xB098, 0xB0FF), 3, true));

    private final List<List<Font>> byScript = new ArrayList<>();

    Typefaces(Path folder) throws IOException {
        List<Font> fonts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(each -> each.toString().matches("(?i).*\\.(ttf|otf|ttc)"))
                    .sorted()
                    .toList()) {
                try {
                    fonts.add(Font.createFont(Font.TRUETYPE_FONT, file.toFile()));
                } catch (FontFormatException e) {
                    throw new IOException(file + " is no font", e);
                }
            }
        }
        SCRIPTS.forEach(script -> byScript.add(fonts.stream()
                .filter(font -> font.canDisplayUpTo(script.characters) < 0)
                .toList()));
        if (byScript.get(0).isEmpty()) {
            throw new IOException(folder + " holds no font with Latin letters");
        }
    }

    private static String range(int first, int last) {
        return new String(IntStream.rangeClosed(first, last).toArray(), 0, last - first + 1);
    }

    /** A script in one font, at a size in pixels. */
    record Face(Font font, String characters, boolean spaced, double size, double tracking) {

        /** Words of about so many characters. */
        String words(Sampler sampler, int length) {
            boolean digits = Character.isDigit(characters.charAt(0));
            String marks = digits ? "::::../- " : spaced ? "            ,.?!'-" : " ,";
            StringBuilder text = new StringBuilder();
            for (int run = 0; text.length() < length; ) {
                char next = characters.charAt(sampler.below(characters.length()));
                text.append(run == 0 && sampler.chance(0.25) ? Character.toUpperCase(next) : next);
                if (++run > 1 && sampler.chance(digits ? 0.7 : spaced ? 0.27 : 0.07)) {
                    char mark = marks.charAt(sampler.below(marks.length()));
                    text.append(font.canDisplay(mark) ? mark : ' ')
                            .append(!digits && ",.?!".indexOf(mark) >= 0 ? " " : "");
                    run = 0;
                }
            }
            return text.toString().strip();
        }

        /** The outline of a row, with its baseline at 0. */
        Shape outline(String text) {
            Font sized = font.deriveFont((float) size).deriveFont(Map.of(TextAttribute.TRACKING, tracking));
            return new TextLayout(text, sized, EXACT).getOutline(null);
        }
    }

    Face choose(Sampler sampler, double size) {
        double left =
                sampler.between(0, SCRIPTS.stream().mapToDouble(Script::weight).sum());
        int index = 0;
        while (index < SCRIPTS.size() - 1 && left >= SCRIPTS.get(index).weight) {
            left -= SCRIPTS.get(index++).weight;
        }
        index = byScript.get(index).isEmpty() ? 0 : index;
        List<Font> fonts = byScript.get(index);
        Script script = SCRIPTS.get(index);
        boolean joined = Character.UnicodeScript.of(script.characters.charAt(0)) == Character.UnicodeScript.ARABIC;
        Font font = fonts.get(sampler.below(fonts.size()));
        // Half of all font files are italic, and far less of all text is.
        for (int tries = 0; tries < 2 && font.getItalicAngle() != 0; tries++) {
            font = fonts.get(sampler.below(fonts.size()));
        }
        return new Face(
                font,
                script.characters,
                script.spaced,
                script.characters.charAt(0) > 0x600 ? Math.max(13, size) : size,
                !joined && sampler.chance(0.25) ? sampler.between(-0.04, 0.25) : 0);
    }
}
