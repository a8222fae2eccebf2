package io.trunkline.launcher.simulation;

import io.trunkline.devices.DataType;
import io.trunkline.devices.file.Entry;
import io.trunkline.devices.modbus.Field;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.devices.modbus.ModbusProfile;
import io.trunkline.devices.modbus.WordOrder;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.simulator.modbus.RegisterBank;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Plays a device that only a user's profile describes: numbers wave slowly, and bits change now and then. */
final class ProfilePlayer {
    private ProfilePlayer() {}

    static RegisterBank bankFor(ModbusDevice model) {
        RegisterBank bank = new RegisterBank();
        ModbusProfile profile = model.profile();
        profile.identity()
                .forEach(fact -> put(bank, model, fact.field(), fact.expected().orElse("1")));
        profile.parameters()
                .forEach(setting -> put(
                        bank,
                        model,
                        setting.field(),
                        setting.parameter().min().orElse(BigDecimal.ZERO).toString()));
        bank.attach(now -> {
            for (int i = 0; i < profile.points().size(); i++) {
                Field field = profile.points().get(i).field();
                double wave = Math.sin(now / 1e10 + i);
                String value =
                        switch (field.type()) {
                            case STRING -> "SIMULATED";
                            case BOOL -> wave > -0.5 ? "1" : "0";
                            default -> String.valueOf(Math.round(400 + 100 * wave) / 10.0);
                        };
                put(bank, model, field, value);
            }
        });
        return bank;
    }

    private static void put(RegisterBank bank, ModbusDevice model, Field field, String value) {
        Span span = model.onWire(field);
        int[] words = new int[span.count()];
        if (field.type() == DataType.STRING) {
            ShortBuffer text = ByteBuffer.wrap(
                            Arrays.copyOf(value.getBytes(StandardCharsets.ISO_8859_1), 2 * words.length))
                    .asShortBuffer();
            Arrays.setAll(words, i -> Short.toUnsignedInt(text.get(i)));
        } else if (field.type() == DataType.BOOL) {
            int mask = 1 << field.bit().orElse(0);
            int others = Math.max(0, bank.get(span.table(), span.address())) & ~mask;
            words[0] = value.equals("1") || value.equals("true") ? others | mask : others;
        } else {
            long bits = bitsOf(field, Entry.numberIn(value).orElse(BigDecimal.ZERO));
            boolean lowFirst = field.wordOrder().orElse(model.wordOrder()) == WordOrder.LOW_FIRST;
            Arrays.setAll(words, i -> (int) (bits >>> (16 * (lowFirst ? i : words.length - 1 - i))) & 0xFFFF);
        }
        bank.set(span.table(), span.address(), words);
    }

    private static long bitsOf(Field field, BigDecimal value) {
        BigDecimal raw =
                value.subtract(field.scaling().offset()).divide(field.scaling().scale(), MathContext.DECIMAL128);
        return switch (field.type()) {
            case FLOAT32 -> Float.floatToIntBits(raw.floatValue());
            case FLOAT64 -> Double.doubleToLongBits(raw.doubleValue());
            default -> raw.setScale(0, RoundingMode.HALF_EVEN).longValue();
        };
    }
}
