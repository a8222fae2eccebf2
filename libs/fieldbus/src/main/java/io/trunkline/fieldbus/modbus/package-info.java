/** Modbus requests, replies and their encoding, the same on RTU and TCP. */
@NullMarked
package io.trunkline.fieldbus.modbus;

import org.jspecify.annotations.NullMarked;
