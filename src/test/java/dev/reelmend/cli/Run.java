package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One call of the command, and all that it said. */
record Run(int status, String out, String err) {
    static Run of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    void assertFailed(int expectedStatus, String cause) {
        assertThat(err).startsWith("reelmend: ").contains(cause).hasLineCount(1);
        assertThat(status).isEqualTo(expectedStatus);
    }
}
