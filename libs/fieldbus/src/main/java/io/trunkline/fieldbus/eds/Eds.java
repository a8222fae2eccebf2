package io.trunkline.fieldbus.eds;

import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import java.util.List;
import java.util.Optional;

/**
 * What an electronic data sheet says of a device.
 *
 * @param network "DeviceNet", "EtherNet/IP", or another network that shares the syntax
 * @param connections the I/O connections that a DeviceNet device offers, its default first
 * @param warnings what was untidy, and what was made of it
 */
public record Eds(
        String network,
        Product product,
        List<EdsParameter> parameters,
        List<Assembly> assemblies,
        List<Connection> connections,
        List<Warning> warnings) {
    public static final String DEVICENET = "DeviceNet";
    public static final int MOST_BYTES = 8 * 1024 * 1024;

    /** The texts are empty where the file has none. */
    public record Product(
            int vendor,
            String vendorName,
            int deviceType,
            String deviceTypeName,
            int productCode,
            String revision,
            String name,
            String catalog) {}

    /** The images that a connection can carry, the default first. */
    public record Connection(IoKind kind, List<Image> inputs, List<Image> outputs) {}

    /** An input or output image: its size, and the assembly data that it is a copy of. */
    public record Image(String name, int size, Optional<Attribute> attribute) {}

    /** Its members follow each other from bit 0 of byte 0. Those of nested assemblies are among them. */
    public record Assembly(
            int number, String name, Optional<Attribute> attribute, Optional<Integer> size, List<Member> members) {}

    /** Some bits of an assembly: a parameter's value, padding, or else something that the file does not explain. */
    public record Member(int bits, Optional<EdsParameter> parameter, boolean padding) {}

    public record Warning(int line, String message) {}

    public static Eds parse(String text) throws EdsException {
        return EdsReader.read(text);
    }

    /** What an image is made of; nothing, if the file does not say. */
    public List<Member> membersOf(Image image) {
        return assemblies.stream()
                .filter(assembly ->
                        image.attribute().isPresent() && assembly.attribute().equals(image.attribute()))
                .findFirst()
                .map(Assembly::members)
                .orElse(List.of());
    }
}
