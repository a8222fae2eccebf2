/** Modbus TCP. */
@NullMarked
package io.trunkline.fieldbus.modbus.tcp;

import org.jspecify.annotations.NullMarked;
