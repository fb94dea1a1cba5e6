package dev.reelmend.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggests the known name that is closest to a misspelt one. */
public final class DidYouMean {
    private DidYouMean() {}

    /** Only so much of what was typed is compared. */
    private static final int LONGEST = 100;

    /** Returns the name with the smallest edit distance. Leaving out the words before or after a part counts as one edit. */
    public static String nearest(String typed, Collection<String> names) {
        return names.stream()
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .orElseThrow();
    }

    /** Like {@link #nearest}, but empty unless few edits lead there. */
    public static Optional<String> close(String typed, Collection<String> names) {
        return Optional.of(nearest(typed, names))
                .filter(name -> distance(typed, name) <= Math.min(3, typed.length() / 3));
    }

    private static int distance(String typed, String name) {
        String lower = typed.substring(0, Math.min(typed.length(), LONGEST)).toLowerCase(Locale.ROOT);
        int asPart = lower.length() > 3 && name.startsWith(lower)
                ? 1
                : 1 + editDistance(lastPart(lower), lastPart(name)) + (lower.contains(".") ? 3 : 0);
        int asWord = Arrays.stream(name.split("[-.]+"))
                .mapToInt(word -> 1 + editDistance(lower, word))
                .min()
                .orElseThrow();
        return Math.min(editDistance(lower, name), Math.min(asPart, asWord));
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static int editDistance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
