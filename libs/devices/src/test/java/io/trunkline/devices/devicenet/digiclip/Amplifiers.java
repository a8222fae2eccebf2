package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.devices.devicenet.TablePort;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import java.util.stream.Stream;

/** Sets a port up as a DF31DN in kN, with three decimals and the assemblies 120 and 100. */
final class Amplifiers {
    private Amplifiers() {}

    static DigiclipModel model(String options) {
        return TablePort.read(DigiclipModel::read, options);
    }

    static TablePort port() {
        TablePort port = new TablePort();
        port.identity = Optional.of(new Identity(0x389, 0, 0x902, "1.10", 0xABCD, "digiCLIP"));
        port.sizes = new IoSizes(6, 1);
        Stream.of(
                        "199/1/1", "199/1/2", "199/1/3", "199/1/4", "101/3/1", "101/3/4", "101/4/1", "103/1/9",
                        "107/3/1", "3/1/2")
                .forEach(path -> port.put(path, "00"));
        Stream.of("101/1/1", "101/1/2", "104/1/1", "104/1/2", "104/1/3", "101/3/2")
                .forEach(path -> port.put(path, "00000000"));
        port.put("101/4/2", "FF");
        port.put("101/4/4", "FF");
        port.put("102/7/1", "03");
        port.put("102/7/2", "6B4E" + "20".repeat(10));
        port.put("103/1/8", "0102030405060708");
        for (int memory = 1; memory <= 14; memory++) {
            Attribute counter = new Attribute(103, 2, memory);
            port.table.put(counter, Bytes.ofNumber(memory * 10L, 4));
            port.onSet.put(counter, step -> {
                port.table.merge(counter, step, (old, by) -> Bytes.ofNumber(old.number(0, 4) + by.number(0, 4), 4));
                return new Answer.Data(Bytes.EMPTY);
            });
            port.onSet.put(new Attribute(103, 3, memory), value -> {
                port.table.put(counter, value);
                return new Answer.Data(Bytes.EMPTY);
            });
        }
        return port;
    }
}
