/** Modbus slaves and their lines. They use none of the master's framing, so that one mistake cannot hide in both. */
@NullMarked
package io.trunkline.simulator.modbus;

import org.jspecify.annotations.NullMarked;
