package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.tesys.Bits.bit;
import static io.trunkline.simulator.devicenet.tesys.Bits.has;

import io.trunkline.fieldbus.link.Bytes;
import java.util.List;

/** The layouts of the assemblies. Sizes follow the layouts, and not the manual's table of sizes. */
final class StarterImages {
    /** In the order of the interface object's choices, in which 5 comes twice. */
    static final List<Integer> OUTPUTS = List.of(2, 3, 4, 5, 5, 100, 101, 102, 103);

    static final List<Integer> INPUTS = List.of(50, 51, 52, 53, 54, 110, 111, 112, 113);

    private final PowerBase base;
    private final PkwMailbox pkw;
    private Bytes lastRequest = Bytes.zeros(PkwMailbox.SIZE);

    StarterImages(PowerBase base, PkwMailbox pkw) {
        this.base = base;
        this.pkw = pkw;
    }

    /** The data of an input or an output assembly. */
    Bytes image(int assembly) {
        int control = base.control(704);
        return switch (assembly) {
            case 2, 3, 4, 5 -> Bytes.of(((control & 0b11) | bit(2, has(control, 3))) & outputMask(assembly));
            case 50 -> Bytes.of(starterByte() & 0b1);
            case 51 -> Bytes.of(starterByte() & 0b11);
            case 52 -> Bytes.of(starterByte() & 0b101);
            case 53 -> Bytes.of(starterByte() & 0b110111);
            case 54 -> Bytes.of(starterByte());
            case 100 -> word(control).plus(word(base.control(703))).plus(word(base.control(700)));
            case 101 -> lastRequest;
            case 102 -> lastRequest.plus(Bytes.of(0)).plus(image(5));
            case 103 -> lastRequest.plus(image(100));
            case 110 -> monitoring();
            case 111 -> pkw.response();
            case 112 -> pkw.response().plus(Bytes.of(0, starterByte()));
            case 113 -> pkw.response().plus(monitoring());
            default -> throw new IllegalArgumentException("a TeSys U has no assembly " + assembly);
        };
    }

    /** The standard control unit lacks 455.7, so that it never shows as running here. */
    int starterByte() {
        int status = base.status();
        int control = base.control(704);
        return bit(0, has(status, 2) || has(status, 4))
                | bit(1, has(status, 3))
                | bit(2, has(status, 7) && has(control, 0))
                | bit(3, has(status, 7) && has(control, 1))
                | bit(4, has(status, 0))
                | bit(5, !has(status, 14));
    }

    private Bytes monitoring() {
        Bytes words = word(base.status()).plus(word(base.moduleIo()));
        if (base.build.measuresCurrent()) {
            words = words.plus(word(base.warningBits()));
        }
        if (base.build.isController()) {
            return words.plus(word(base.controllerIo()));
        }
        return base.build.isMultifunction() ? words.plus(word(base.mechanics())) : words;
    }

    void consume(int assembly, Bytes data) {
        switch (assembly) {
            case 100 -> {
                base.setControl(704, (int) data.number(0, 2));
                base.setControl(703, (int) data.number(2, 2));
                base.setControl(700, (int) data.number(4, 2));
            }
            case 101 -> {
                lastRequest = data;
                pkw.take(data);
            }
            case 102, 103 -> {
                consume(101, data.slice(0, PkwMailbox.SIZE));
                consume(assembly == 102 ? 5 : 100, data.from(PkwMailbox.SIZE + (assembly == 102 ? 1 : 0)));
            }
            default -> {
                int mask = asRegister704(outputMask(assembly));
                base.setControl(704, (base.control(704) & ~mask) | (asRegister704(data.get(0)) & mask));
            }
        }
    }

    private static int outputMask(int assembly) {
        return switch (assembly) {
            case 2 -> 0b100;
            case 3 -> 0b101;
            case 4 -> 0b011;
            default -> 0b111;
        };
    }

    private static int asRegister704(int starterByte) {
        return (starterByte & 0b11) | bit(3, has(starterByte, 2));
    }

    private static Bytes word(int value) {
        return Bytes.ofNumber(value, 2);
    }
}
