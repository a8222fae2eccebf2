/** DeviceNet buses: our node and a tap on one link, joined to the drivers of a plant's devices. */
@NullMarked
package io.trunkline.edge.devicenet;

import org.jspecify.annotations.NullMarked;
