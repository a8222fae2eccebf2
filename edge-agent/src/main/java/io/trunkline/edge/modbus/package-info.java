/** Modbus buses: the master or listener of the fieldbus library, joined to a plant's devices. */
@NullMarked
package io.trunkline.edge.modbus;

import org.jspecify.annotations.NullMarked;
