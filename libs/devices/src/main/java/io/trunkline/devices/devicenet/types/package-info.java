/** The list of the built-in DeviceNet types. */
@NullMarked
package io.trunkline.devices.devicenet.types;

import org.jspecify.annotations.NullMarked;
