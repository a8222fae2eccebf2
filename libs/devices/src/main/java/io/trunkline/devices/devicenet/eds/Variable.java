package io.trunkline.devices.devicenet.eds;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Point;
import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.fieldbus.eds.CipType;
import io.trunkline.fieldbus.eds.EdsParameter;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A value with a safe name, and the way between its bits and its engineering unit.
 *
 * @param min raw, as are {@code max} and the keys of {@code choices}; the limits of a string are lengths
 */
record Variable(
        String name,
        CipType cip,
        Optional<String> label,
        Optional<String> unit,
        EdsParameter.Scale scale,
        Optional<BigDecimal> min,
        Optional<BigDecimal> max,
        Map<Long, String> choices) {
    private static final int LONGEST_LABEL = 120;
    private static final int LONGEST_UNIT = 24;
    private static final int LONGEST_TEXT = 255;

    static Variable ofByte(String name) {
        return new Variable(
                name,
                CipType.USINT,
                Optional.empty(),
                Optional.empty(),
                EdsParameter.Scale.NONE,
                Optional.empty(),
                Optional.empty(),
                Map.of());
    }

    /** A value whose scale is not known stays raw, and so has no unit. */
    static Variable of(String name, CipType cip, EdsParameter parameter) {
        boolean scalable = cip != CipType.BOOL && !cip.isString() && !cip.isBitString();
        return new Variable(
                name,
                cip,
                cut(parameter.name(), LONGEST_LABEL),
                parameter.scale().flatMap(known -> cut(parameter.unit(), LONGEST_UNIT)),
                parameter.scale().filter(known -> scalable).orElse(EdsParameter.Scale.NONE),
                parameter.min(),
                parameter.max(),
                scalable ? parameter.choices() : Map.of());
    }

    private static Optional<String> cut(String text, int longest) {
        int end = text.offsetByCodePoints(0, Math.min(longest, text.codePointCount(0, text.length())));
        return Optional.of(text.substring(0, end)).filter(kept -> !kept.isEmpty());
    }

    private DataType rawType() {
        return switch (cip) {
            case BOOL -> DataType.BOOL;
            case SINT -> DataType.INT8;
            case INT -> DataType.INT16;
            case DINT -> DataType.INT32;
            case LINT -> DataType.INT64;
            case USINT, BYTE -> DataType.UINT8;
            case UINT, WORD -> DataType.UINT16;
            case UDINT, DWORD -> DataType.UINT32;
            case ULINT, LWORD -> DataType.UINT64;
            case REAL -> DataType.FLOAT32;
            case LREAL -> DataType.FLOAT64;
            case STRING, SHORT_STRING -> DataType.STRING;
        };
    }

    private DataType type() {
        return scale.changesNothing() ? rawType() : DataType.FLOAT64;
    }

    int bits() {
        return cip.size() * Byte.SIZE;
    }

    Point point(String suffix) {
        return new Point(name + suffix, type(), label, unit, 0);
    }

    Parameter parameter(Set<Parameter.Trait> traits) {
        Optional<BigDecimal> low = min.filter(limit -> type().isNumber()).map(scale::shown);
        Optional<BigDecimal> high = max.filter(limit -> type().isNumber()).map(scale::shown);
        boolean reversed = scale.times().signum() != scale.over().signum();
        return new Parameter(
                name,
                type(),
                label,
                unit,
                reversed ? high : low,
                reversed ? low : high,
                scale.changesNothing() ? choices : Map.of(),
                traits);
    }

    /** The reading in the low {@code width} bits. */
    Reading reading(long bits, int width) {
        if (cip == CipType.BOOL) {
            return Reading.good((bits & 1) != 0);
        }
        int spare = Long.SIZE - width;
        Number value = rawType().number(cip.isSignedInteger() ? bits << spare >> spare : bits);
        if (Double.isFinite(value.doubleValue()) && !scale.changesNothing()) {
            value = scale.shown(new BigDecimal(value.toString())).doubleValue();
        }
        return Double.isFinite(value.doubleValue()) ? Reading.good(value) : Reading.none(Quality.INVALID);
    }

    /** The reading in an attribute's data, which is invalid if they are of another size. */
    Reading reading(Bytes data) {
        boolean hasLength = cip.isString() && data.size() >= cip.size();
        if (data.size() != cip.size() + (hasLength ? data.number(0, cip.size()) : 0)) {
            return Reading.none(Quality.INVALID);
        }
        return cip.isString()
                ? Reading.good(new String(data.from(cip.size()).toArray(), StandardCharsets.ISO_8859_1)
                        .replaceAll("\\p{Cc}", ""))
                : reading(data.number(0, cip.size()), bits());
    }

    /** An attribute's data for a value. One that the EDS does not allow is refused with a {@link Setback}. */
    Bytes data(Object value) {
        if (!cip.isString()) {
            return Bytes.ofNumber(encode(value, bits()), cip.size());
        }
        String text = value.toString();
        int longest = max.map(BigDecimal::intValue).orElse(LONGEST_TEXT);
        if (text.length() > Math.min(longest, LONGEST_TEXT)
                || !StandardCharsets.ISO_8859_1.newEncoder().canEncode(text)) {
            throw refusal("takes up to " + Math.min(longest, LONGEST_TEXT) + " Latin-1 characters");
        }
        return Bytes.ofNumber(text.length(), cip.size()).plus(Bytes.copyOf(text.getBytes(StandardCharsets.ISO_8859_1)));
    }

    /** The bits for a value, which must fit in {@code width} of them. A scaled one goes to its nearest step. */
    long encode(Object value, int width) {
        BigDecimal shown = numberOf(value);
        BigDecimal raw = scale.raw(shown);
        if (!cip.isFloat() && !scale.changesNothing()) {
            raw = raw.setScale(0, RoundingMode.HALF_EVEN);
        }
        if ((min.isPresent() && raw.compareTo(min.get()) < 0) || (max.isPresent() && raw.compareTo(max.get()) > 0)) {
            throw refusal("cannot be " + shown + ", which is outside the limits in the EDS file");
        }
        if (cip.isFloat()) {
            if (cip == CipType.REAL ? Float.isInfinite(raw.floatValue()) : Double.isInfinite(raw.doubleValue())) {
                throw refusal("cannot hold " + shown);
            }
            return cip == CipType.REAL
                    ? Float.floatToIntBits(raw.floatValue())
                    : Double.doubleToLongBits(raw.doubleValue());
        }
        BigInteger whole = raw.toBigInteger();
        int room = cip == CipType.BOOL ? 1 : cip.isSignedInteger() ? width - 1 : width;
        if (raw.stripTrailingZeros().scale() > 0
                || whole.bitLength() > room
                || (whole.signum() < 0 && !cip.isSignedInteger())) {
            throw refusal("cannot hold " + shown);
        }
        if (!choices.isEmpty() && !choices.containsKey(whole.longValue())) {
            throw refusal("cannot be " + shown + ", which is not among the choices in the EDS file");
        }
        return whole.longValue();
    }

    private BigDecimal numberOf(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        // Rounding a number with a vast exponent would hold up the bus.
        if (value instanceof BigDecimal number && Math.abs(number.scale()) < 1000) {
            return number;
        }
        throw refusal("cannot hold " + value);
    }

    private Setback refusal(String why) {
        return Setback.refusal(name + " " + why);
    }

    /** A reading's value as {@link Controls} hands it over. */
    static Optional<Object> valueOf(Reading reading) {
        return Optional.ofNullable(reading.value())
                .map(value -> value instanceof Number number ? new BigDecimal(number.toString()) : value);
    }
}
