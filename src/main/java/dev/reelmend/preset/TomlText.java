package dev.reelmend.preset;

import dev.reelmend.base.UsageException;

/** Prepares a preset's text for the TOML parser, which recurses on every dot and bracket and takes only ASCII spaces. */
final class TomlText {
    /** The most open brackets, and the most dots in one key. */
    private static final int MAX_DEPTH = 32;

    private static final int LONGEST_WORD = 200;

    private TomlText() {}

    /** Turns the spaces and quotation marks of word processors into plain ones, outside strings and comments. */
    static String prepared(String label, String text) {
        StringBuilder plain = new StringBuilder();
        int line = 1;
        int brackets = 0;
        int dots = 0;
        int word = 0;
        for (int at = 0, end; at < text.length(); at = end) {
            char next = text.charAt(at);
            end = endOfToken(text, at);
            String token = text.substring(at, end);
            brackets += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
            dots = next == '.' ? dots + 1 : next == '\n' || next == ',' || next == '=' ? 0 : dots;
            word = Character.isLetterOrDigit(next) || next == '-' || next == '_' ? word + 1 : 0;
            if (brackets > MAX_DEPTH || dots > MAX_DEPTH || word > LONGEST_WORD) {
                throw new UsageException("%s, line %d: %s"
                        .formatted(
                                label,
                                line,
                                word > LONGEST_WORD
                                        ? "a key or a number is over the limit of " + LONGEST_WORD + " characters"
                                        : "it nests its " + (dots > MAX_DEPTH ? "keys" : "brackets")
                                                + " too deeply; the limit is " + MAX_DEPTH + " levels"));
            }
            line += (int) token.chars().filter(each -> each == '\n').count();
            plain.append(
                    Character.isSpaceChar(next)
                            ? " "
                            : next == '\u201C' ? token.replaceAll("[\u201C\u201D]", "\"") : token);
        }
        return plain.toString();
    }

    /** Returns where a string or a comment that begins here ends. Anything else is one character long. */
    private static int endOfToken(String text, int start) {
        char first = text.charAt(start);
        if ("#\"'\u201C".indexOf(first) < 0) {
            return start + 1;
        }
        boolean triple = first != '#' && text.startsWith(String.valueOf(first).repeat(3), start);
        String close = first == '#'
                ? "\n"
                : first == '\u201C' ? "\u201D" : String.valueOf(first).repeat(triple ? 3 : 1);
        int at = start + close.length();
        for (; at < text.length() && (triple || text.charAt(at) != '\n'); at++) {
            if (text.startsWith(close, at)) {
                return at + close.length();
            }
            at += first == '"' && text.charAt(at) == '\\' ? 1 : 0;
        }
        return Math.min(at, text.length());
    }
}
