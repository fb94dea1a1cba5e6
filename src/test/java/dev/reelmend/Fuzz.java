package dev.reelmend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.base.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** Spoils valid input in seeded ways. A parser may take the result or refuse it, but only in its own words. */
public final class Fuzz {
    private static final byte[] SPECIAL = "\0\377\177\200\n-\"[{,.9e%*".getBytes(ISO_8859_1);

    /** Whatever reads a file. */
    public interface Parser {
        void read(byte[] input) throws IOException;
    }

    private Fuzz() {}

    public static void run(byte[] valid, int rounds, Parser parser) throws IOException {
        parser.read(valid);
        Random random = new Random(rounds);
        for (int round = 0; round < rounds; round++) {
            byte[] input = valid;
            for (int edits = 1 + random.nextInt(3); edits > 0 && input.length > 0; edits--) {
                input = spoiled(input, random);
            }
            try {
                parser.read(input);
            } catch (IOException | UsageException refusal) {
                assertThat(refusal.getMessage()).isNotBlank();
            }
        }
    }

    public static void text(String valid, int rounds, Consumer<String> parser) throws IOException {
        run(valid.getBytes(UTF_8), rounds, input -> parser.accept(new String(input, UTF_8)));
    }

    private static byte[] spoiled(byte[] input, Random random) {
        int at = random.nextInt(input.length);
        int span = 1 + random.nextInt(Math.min(12, input.length - at));
        int way = random.nextInt(8);
        if (way == 0) {
            return Arrays.copyOf(input, at);
        }
        if (way < 3) {
            int rest = way == 1 ? at : at + span;
            ByteArrayOutputStream spliced = new ByteArrayOutputStream();
            spliced.write(input, 0, 2 * at + span - rest);
            spliced.write(input, rest, input.length - rest);
            return spliced.toByteArray();
        }
        byte[] copy = input.clone();
        copy[at] = way < 6 ? SPECIAL[random.nextInt(SPECIAL.length)] : (byte) random.nextInt(256);
        return copy;
    }
}
