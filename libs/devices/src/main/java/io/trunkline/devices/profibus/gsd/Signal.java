package io.trunkline.devices.profibus.gsd;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Point;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Scaling;
import io.trunkline.devices.Setback;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A named value in an image. The high byte comes first.
 *
 * @param type that of its bytes, before any scaling
 * @param bit which bit of its byte a bool is
 */
record Signal(String name, Point point, int offset, DataType type, int bit, Scaling scaling, boolean hazardous) {
    /** Rounding a number with a vaster exponent would hold up the bus. */
    private static final int MOST_DIGITS = 1000;

    int firstBit() {
        return offset * Byte.SIZE + bit;
    }

    int bits() {
        return type == DataType.BOOL ? 1 : type.bytes() * Byte.SIZE;
    }

    Reading read(Bytes image) {
        long bits = 0;
        for (int i = 0; i < type.bytes(); i++) {
            bits = (bits << Byte.SIZE) | image.get(offset + i);
        }
        return type == DataType.BOOL ? Reading.good((bits >> bit & 1) != 0) : scaling.apply(type.number(bits));
    }

    /** The image with this value in it. One that does not fit is refused with a {@link Setback}. */
    Bytes with(Bytes image, Object value) {
        long bits = encode(numberOf(value));
        byte[] bytes = image.toArray();
        if (type == DataType.BOOL) {
            bytes[offset] = (byte) ((bytes[offset] & ~(1 << bit)) | ((int) bits << bit));
        } else {
            for (int i = 0; i < type.bytes(); i++) {
                bytes[offset + i] = (byte) (bits >> (Byte.SIZE * (type.bytes() - 1 - i)));
            }
        }
        return Bytes.copyOf(bytes);
    }

    private long encode(BigDecimal shown) {
        BigDecimal raw = shown.subtract(scaling.offset()).divide(scaling.scale(), MathContext.DECIMAL128);
        if (type == DataType.FLOAT32 && Float.isFinite(raw.floatValue())) {
            return Float.floatToIntBits(raw.floatValue());
        }
        if (type == DataType.FLOAT64 && Double.isFinite(raw.doubleValue())) {
            return Double.doubleToLongBits(raw.doubleValue());
        }
        if (type == DataType.FLOAT32 || type == DataType.FLOAT64) {
            throw Setback.refusal(name + " cannot hold " + shown);
        }
        boolean scaled = scaling.typeOf(type) != type;
        boolean signed = type != DataType.BOOL && type.number(-1).doubleValue() < 0;
        BigInteger lowest = signed ? BigInteger.ONE.shiftLeft(bits() - 1).negate() : BigInteger.ZERO;
        BigInteger highest = lowest.add(BigInteger.ONE.shiftLeft(bits())).subtract(BigInteger.ONE);
        BigInteger whole = raw.setScale(0, RoundingMode.HALF_EVEN).toBigInteger();
        if (whole.compareTo(lowest) < 0
                || whole.compareTo(highest) > 0
                || (!scaled && shown.stripTrailingZeros().scale() > 0)) {
            throw Setback.refusal(name + " cannot be " + shown + "; use " + (scaled ? "" : "a whole number from ")
                    + shown(lowest) + " to " + shown(highest));
        }
        return whole.longValue();
    }

    private String shown(BigInteger raw) {
        return new BigDecimal(raw)
                .multiply(scaling.scale())
                .add(scaling.offset())
                .stripTrailingZeros()
                .toPlainString();
    }

    private BigDecimal numberOf(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        if (value instanceof BigDecimal number && Math.abs((long) number.scale()) < MOST_DIGITS) {
            return number;
        }
        throw Setback.refusal(name + " cannot hold " + value);
    }
}
