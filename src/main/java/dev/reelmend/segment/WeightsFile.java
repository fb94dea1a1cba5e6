package dev.reelmend.segment;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;

/**
 * Fitted weights as the fitting programs write them: a line of JSON, and then for each layer that it lists the weights
 * and the biases, as little-endian floats. The line gives the format's version, what the weights were fitted on, and
 * the names of the features that they take.
 */
public final class WeightsFile {
    private static final int VERSION = 1;

    private final Json header;
    private final Map<String, NetworkLayer> layers = new HashMap<>();

    WeightsFile(byte[] bytes) throws JsonFormatException {
        int end = 0;
        while (end < bytes.length && bytes[end] != '\n') {
            end++;
        }
        header = Json.parse(new String(bytes, 0, end, StandardCharsets.UTF_8));
        header.get("version").whole(VERSION, VERSION);
        FloatBuffer values = ByteBuffer.wrap(
                        bytes, Math.min(bytes.length, end + 1), Math.max(0, bytes.length - end - 1))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        for (Json layer : header.get("layers").items()) {
            float[] biases = new float[layer.get("outputs").whole(1, Short.MAX_VALUE)];
            float[] weights = new float[layer.get("inputs").whole(1, Short.MAX_VALUE) * biases.length];
            if (values.remaining() < weights.length + biases.length) {
                throw new JsonFormatException(
                        "it ends before the layer " + layer.get("name").text());
            }
            values.get(weights).get(biases);
            layers.put(layer.get("name").text(), NetworkLayer.byInput(weights, biases));
        }
    }

    /** Makes a model of a file. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(WeightsFile file) throws JsonFormatException;
    }

    /** Reads a model that ships with the program. */
    public static <T> T load(String resource, Reader<T> reader) {
        try {
            return reader.read(new WeightsFile(bytesOf(resource)));
        } catch (JsonFormatException e) {
            throw new IllegalStateException(resource + " is damaged: " + e.getMessage(), e);
        }
    }

    /** Eight hexadecimal digits that differ whenever the bytes of any of some resources do. */
    public static String fingerprint(List<String> resources) {
        CRC32 sum = new CRC32();
        resources.forEach(resource -> sum.update(bytesOf(resource)));
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    static byte[] bytesOf(String resource) {
        try (InputStream in = WeightsFile.class.getResourceAsStream(resource)) {
            return Objects.requireNonNull(in, resource).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Json header() {
        return header;
    }

    public NetworkLayer layer(String name) {
        return Objects.requireNonNull(layers.get(name), name);
    }
}
