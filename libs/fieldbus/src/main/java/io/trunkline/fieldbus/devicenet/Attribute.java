package io.trunkline.fieldbus.devicenet;

/** Where a value lies in a device. Its text is hexadecimal: {@code 68:01:06}. */
public record Attribute(int classId, int instance, int id) {
    @Override
    public String toString() {
        return "%02X:%02X:%02X".formatted(classId, instance, id);
    }
}
