package io.trunkline.fieldbus.devicenet;

/** What a device's identity object says. */
public record Identity(int vendor, int deviceType, int productCode, String revision, long serial, String name) {}
