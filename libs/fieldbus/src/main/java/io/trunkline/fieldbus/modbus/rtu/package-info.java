/** Modbus RTU: finding frames in bytes that arrive in any pieces, with echoes, noise and late replies. */
@NullMarked
package io.trunkline.fieldbus.modbus.rtu;

import org.jspecify.annotations.NullMarked;
