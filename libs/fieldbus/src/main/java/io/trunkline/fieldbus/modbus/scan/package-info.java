/** Cyclic reading of Modbus slaves: as the master, or by listening to another. */
@NullMarked
package io.trunkline.fieldbus.modbus.scan;

import org.jspecify.annotations.NullMarked;
