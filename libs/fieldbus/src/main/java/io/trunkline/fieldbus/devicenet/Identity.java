package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a device's identity object says. */
public record Identity(int vendor, int deviceType, int productCode, String revision, long serial, String name) {
    public static final Attribute VENDOR = new Attribute(1, 1, 1);
    public static final Attribute DEVICE_TYPE = new Attribute(1, 1, 2);
    public static final Attribute PRODUCT_CODE = new Attribute(1, 1, 3);
    public static final Attribute REVISION = new Attribute(1, 1, 4);
    public static final Attribute SERIAL = new Attribute(1, 1, 6);
    public static final Attribute NAME = new Attribute(1, 1, 7);
    public static final List<Attribute> ATTRIBUTES = List.of(VENDOR, DEVICE_TYPE, PRODUCT_CODE, REVISION, SERIAL, NAME);

    /** An identity, if the values include the first three attributes. What else is missing is left empty. */
    public static Optional<Identity> of(Map<Attribute, Bytes> values) {
        Function<Attribute, Bytes> value = attribute -> values.getOrDefault(attribute, Bytes.EMPTY);
        if (Stream.of(VENDOR, DEVICE_TYPE, PRODUCT_CODE)
                .anyMatch(attribute -> value.apply(attribute).size() < 2)) {
            return Optional.empty();
        }
        Bytes revision = value.apply(REVISION);
        Bytes serial = value.apply(SERIAL);
        return Optional.of(new Identity(
                (int) value.apply(VENDOR).number(0, 2),
                (int) value.apply(DEVICE_TYPE).number(0, 2),
                (int) value.apply(PRODUCT_CODE).number(0, 2),
                // Some devices give each half two bytes.
                revision.size() < 2 ? "" : revision.get(0) + "." + revision.get(revision.size() / 2),
                serial.number(0, Math.min(4, serial.size())),
                shortString(value.apply(NAME))));
    }

    /** A length byte and its characters. */
    public static String shortString(Bytes value) {
        int length = value.size() == 0 ? 0 : Math.min(value.get(0), value.size() - 1);
        return length == 0
                ? ""
                : new String(value.slice(1, length).toArray(), StandardCharsets.ISO_8859_1)
                        .replaceAll("\\p{Cc}", " ")
                        .strip();
    }
}
