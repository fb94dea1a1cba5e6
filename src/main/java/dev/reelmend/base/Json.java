package dev.reelmend.base;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON value with typed accessors, and a JSON writer. A value of the wrong type causes a
 * {@link JsonFormatException} that names it.
 */
public final class Json {

    /** Accepts the usual slips of hand-written JSON. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();

    private final String name;
    /** A map, list, string, number or boolean; null if absent. */
    private final @Nullable Object value;

    private Json(String name, @Nullable Object value) {
        this.name = name;
        this.value = value;
    }

    public static Json parse(String text) throws JsonFormatException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            Object value = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonFormatException("more follows the closing bracket");
            }
            return new Json("it", value);
        } catch (JsonFormatException e) {
            throw e;
        } catch (StreamConstraintsException e) {
            JsonFormatException failure = new JsonFormatException(
                    "it is over the limit of 1,000 nested brackets, or of 20 million characters in one value");
            failure.initCause(e);
            throw failure;
        } catch (IOException | NumberFormatException e) {
            String place = e instanceof JsonProcessingException at && at.getLocation() != null
                    ? " near column " + at.getLocation().getColumnNr()
                    : "";
            JsonFormatException failure = new JsonFormatException("it is not JSON" + place);
            failure.initCause(e);
            throw failure;
        }
    }

    private static @Nullable Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, read(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return null;
        }
        return token.isNumeric()
                ? parser.getNumberValue()
                : token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
    }

    /** Writes maps, lists, strings, numbers and booleans as JSON on one line. */
    public static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(value, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Json parsed) {
            write(Objects.requireNonNullElse(parsed.value, ""), json);
        } else if (value instanceof Map<?, ?> members) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                json.writeFieldName(String.valueOf(member.getKey()));
                write(member.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }

    /** An object to {@link #write}, from keys and values in turn. It keeps their order, and more can be added. */
    public static Map<String, Object> object(Object... pairs) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            members.put((String) pairs[i], pairs[i + 1]);
        }
        return members;
    }

    public boolean isPresent() {
        return value != null;
    }

    public boolean isList() {
        return value instanceof List;
    }

    public Json get(String key) throws JsonFormatException {
        return new Json('"' + key + '"', as(Map.class, "an object in { }").get(key));
    }

    public Map<String, Json> members() throws JsonFormatException {
        Map<String, Json> members = new LinkedHashMap<>();
        for (Object key : as(Map.class, "an object in { }").keySet()) {
            members.put((String) key, get((String) key));
        }
        return members;
    }

    /** An object whose members are all text. */
    public Map<String, String> texts() throws JsonFormatException {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Map.Entry<String, Json> member : members().entrySet()) {
            texts.put(member.getKey(), member.getValue().text());
        }
        return texts;
    }

    public List<Json> items() throws JsonFormatException {
        List<?> items = as(List.class, "a list in [ ]");
        return items.stream().map(item -> new Json("an item of " + name, item)).toList();
    }

    public String text() throws JsonFormatException {
        return as(String.class, "text in quotes");
    }

    /** Returns the boolean value, or false if it is absent. */
    public boolean flag() throws JsonFormatException {
        if (value instanceof String text && text.strip().matches("(?i)true|false")) {
            return Boolean.parseBoolean(text.strip());
        }
        return value != null && as(Boolean.class, "true or false");
    }

    /** A number may stand in quotes. */
    public double number() throws JsonFormatException {
        if (value instanceof String text && text.strip().matches("-?\\d{1,20}(\\.\\d{1,20})?")) {
            return Double.parseDouble(text);
        }
        return as(Number.class, "a number").doubleValue();
    }

    public boolean isText() {
        return value instanceof String;
    }

    /** The same object with its keys in lower case. */
    public Json withLowerCaseKeys() throws JsonFormatException {
        Map<String, @Nullable Object> lower = new LinkedHashMap<>();
        members().forEach((key, member) -> lower.put(key.strip().toLowerCase(Locale.ROOT), member.value));
        return new Json(name, lower);
    }

    public int whole(int min, int max) throws JsonFormatException {
        double number = number();
        if (number != Math.rint(number) || number < min || number > max) {
            throw new JsonFormatException(
                    name + " is " + value + ", and must be a whole number from " + min + " to " + max);
        }
        return (int) number;
    }

    private <T> T as(Class<T> type, String words) throws JsonFormatException {
        if (!type.isInstance(value)) {
            throw new JsonFormatException(name + (value == null ? " is missing" : " must be " + words));
        }
        return type.cast(value);
    }
}
