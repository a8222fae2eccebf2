/** DeviceNet slaves and their bus. They use none of the master's protocol code. */
@NullMarked
package io.trunkline.simulator.devicenet;

import org.jspecify.annotations.NullMarked;
