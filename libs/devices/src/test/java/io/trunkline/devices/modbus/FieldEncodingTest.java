package io.trunkline.devices.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Scaling;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldEncodingTest {
    private static Field field(DataType type, int registers, Optional<Integer> bit, String scale, String offset) {
        return new Field(
                new Span(Table.HOLDING, 0, registers),
                type,
                bit,
                Optional.empty(),
                new Scaling(new BigDecimal(scale), new BigDecimal(offset)),
                Map.of());
    }

    private static Field number(DataType type, String scale, String offset) {
        return field(type, type.bytes() / 2, Optional.empty(), scale, offset);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT16   | 0.1 | 0   | HIGH_FIRST | -23.4                | [65302]
            UINT16  | 2   | -40 | HIGH_FIRST | 60                   | [50]
            UINT32  | 1   | 0   | LOW_FIRST  | 65538                | [2, 1]
            FLOAT32 | 1   | 0   | HIGH_FIRST | 1.5                  | [16320, 0]
            UINT64  | 1   | 0   | HIGH_FIRST | 18446744073709551615 | [65535, 65535, 65535, 65535]
            """)
    void aNumberIsScaledAndOrdered(
            DataType type, String scale, String offset, WordOrder order, BigDecimal value, String words) {
        assertThat(number(type, scale, offset).encode(value, order, 0)).hasToString(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT16   | 0.1 | 3276.8 | 3276.8 does not fit a int16; the nearest that does is 3276.7
            UINT16  | 1   | -1     | -1 does not fit a uint16; the nearest that does is 0
            INT16   | 0.1 | 20.06  | 20.06 lies between two steps of 0.1; the nearest is 20.1
            FLOAT32 | 0.1 | 3E+38  | 3E+38 does not fit a float32
            """)
    void aNumberIsNeverWrappedOrRounded(DataType type, String scale, BigDecimal value, String reason) {
        assertThatThrownBy(() -> number(type, scale, "0").encode(value, WordOrder.HIGH_FIRST, 0))
                .hasMessageStartingWith(reason);
    }

    @Test
    void aBitLeavesTheRestOfItsRegister() {
        Field bit = field(DataType.BOOL, 1, Optional.of(3), "1", "0");

        assertThat(bit.encode(true, WordOrder.HIGH_FIRST, 0x8001)).isEqualTo(Values.of(0x8009));
        assertThat(bit.encode(false, WordOrder.HIGH_FIRST, 0xFFFF)).isEqualTo(Values.of(0xFFF7));
    }

    @Test
    void aTextIsPaddedAndNeverCut() {
        Field text = field(DataType.STRING, 2, Optional.empty(), "1", "0");

        assertThat(text.encode("ABC", WordOrder.HIGH_FIRST, 0)).isEqualTo(Values.of(0x4142, 0x4300));
        assertThatThrownBy(() -> text.encode("ABCDE", WordOrder.HIGH_FIRST, 0)).hasMessageContaining("up to 4");
    }

    @Property(seed = "3", tries = 500)
    void whatWasReadCanBeWrittenAgain(@ForAll int raw, @ForAll WordOrder order) {
        Field field = number(DataType.INT32, "0.000305185094759972", "-7.5");
        Values words = Values.of(raw >>> 16, raw & 0xFFFF);
        BigDecimal read =
                new BigDecimal(String.valueOf(field.decode(words, order).value()));

        assertThat(field.encode(read, order, 0)).isEqualTo(words);
    }
}
