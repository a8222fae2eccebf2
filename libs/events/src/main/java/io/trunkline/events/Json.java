package io.trunkline.events;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.json.JsonMapper;

/** JSON as Trunkline writes it everywhere: snake_case, enums in lower case, numbers in their shortest form. */
public final class Json {
    private static final int DEEPEST = 32;

    /** For records on Kafka and in a database, which leave out what is null. */
    public static final JsonMapper MAPPER = builder(Topics.MOST_RECORD_BYTES)
            .changeDefaultPropertyInclusion(rule -> rule.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();

    private Json() {}

    static <T> T read(byte @Nullable [] json, Class<T> type) throws UnreadableException {
        if (json == null || json.length == 0) {
            throw new UnreadableException("the record is empty");
        }
        try {
            return Require.present(MAPPER.readValue(json, type), "the record");
        } catch (JacksonException e) {
            throw new UnreadableException(explain(e));
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new UnreadableException(String.valueOf(e.getMessage()));
        }
    }

    /** Why some JSON could not be read, naming the field and no Java class. */
    public static String explain(JacksonException failure) {
        if (!(failure instanceof DatabindException)) {
            return "not valid JSON: " + failure.getOriginalMessage().replaceFirst(" \\([^(]*\\[Source:.*", "");
        }
        String field = failure.getPath().stream()
                .map(step -> requireNonNullElse(step.getPropertyName(), String.valueOf(step.getIndex())))
                .collect(Collectors.joining("."));
        if (failure instanceof ValueInstantiationException && failure.getCause() != null) {
            return (field.isEmpty() ? "" : field + ": ") + failure.getCause().getMessage();
        }
        if (failure instanceof InvalidFormatException wrong
                && wrong.getTargetType().isEnum()) {
            return field + " must be one of "
                    + Arrays.toString(wrong.getTargetType().getEnumConstants()).toLowerCase(Locale.ROOT);
        }
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return field + " is not a known field; use " + unknown.getKnownPropertyIds();
        }
        return field.isEmpty() ? "it is not one JSON object" : field + " is missing or of the wrong type";
    }

    public static JsonMapper.Builder builder(long mostBytes) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(DEEPEST)
                        .maxDocumentLength(mostBytes)
                        .build())
                // Before version 19, Java's own way to print a float is not always the shortest.
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        return JsonMapper.builder(factory)
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .enumNamingStrategy(EnumNamingStrategies.SNAKE_CASE)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }
}
