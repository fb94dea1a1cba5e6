package dev.reelmend.preset;

import dev.reelmend.base.ProgramVersion;
import dev.reelmend.detect.dust.DustDetector;
import dev.reelmend.detect.text.TextDetector;
import dev.reelmend.segment.WeightsFile;
import java.util.List;
import java.util.stream.Stream;

/** Identifies the program and models that produce the frames. Stored work and outputs record this name. */
public final class Producer {
    private static final String CURRENT = ProgramVersion.NUMBER + "+"
            + WeightsFile.fingerprint(Stream.of(DustDetector.weights(), TextDetector.weights())
                    .flatMap(List::stream)
                    .toList());

    private Producer() {}

    /** The program's version, followed by a plus sign and the fingerprint of its fitted weights. */
    public static String current() {
        return CURRENT;
    }
}
