/** Our own node on a DeviceNet: going online, explicit messages as a client, and I/O as a master. */
@NullMarked
package io.trunkline.fieldbus.devicenet.node;

import org.jspecify.annotations.NullMarked;
