package dev.reelmend.base;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Quotes the words of a command for this system's shell. */
public final class ShellWords {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private ShellWords() {}

    /** Refuses a word that cannot stand on one line, or that Windows would expand even in quotes. */
    public static String line(List<String> words) {
        return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        if (Pattern.compile(WINDOWS ? "[\\p{Cc}%!\"]" : "\\p{Cc}").matcher(word).find()) {
            throw new UsageException(word + " has a character that cannot be quoted on one line; choose another name");
        }
        if (word.matches("[\\w./-]+")) {
            return word;
        }
        return WINDOWS ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }
}
