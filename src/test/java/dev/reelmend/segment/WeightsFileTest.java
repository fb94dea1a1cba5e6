package dev.reelmend.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.base.JsonFormatException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"network.weights", "first-classifier.weights", "second-classifier.weights"})
    void shippedWeightsSayWhatTheyWereFittedOn(String resource) throws JsonFormatException {
        assertThat(new WeightsFile(WeightsFile.bytesOf(resource))
                        .header()
                        .get("fitted")
                        .text())
                .contains("seed ", " shots", ".mp4");
    }

    @Test
    void fileThatIsCutShortOrOfAnotherVersionIsRefused() {
        byte[] whole = WeightsFile.bytesOf(DamageNetwork.RESOURCE);
        assertThatThrownBy(() -> new WeightsFile(Arrays.copyOf(whole, whole.length - 4)))
                .hasMessageContaining("ends before the layer");
        assertThatThrownBy(() -> new WeightsFile("{\"version\": 2, \"layers\": []}\n".getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(JsonFormatException.class);
    }
}
