/** Explains a capture of a Modbus RTU line. */
@NullMarked
package io.trunkline.fieldbus.modbus.capture;

import org.jspecify.annotations.NullMarked;
