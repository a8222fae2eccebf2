/** Tables of attributes, and the plant-file options, from which a simulated device is made. */
@NullMarked
package io.trunkline.simulator.devicenet.directory;

import org.jspecify.annotations.NullMarked;
