package io.trunkline.fieldbus.link;

/** Where a bus of any kind is reached. Its {@code toString} is what a plant file writes. */
public interface Endpoint {}
