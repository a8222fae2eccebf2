/** Modbus device types: where their values lie, and how registers become readings. */
@NullMarked
package io.trunkline.devices.modbus;

import org.jspecify.annotations.NullMarked;
