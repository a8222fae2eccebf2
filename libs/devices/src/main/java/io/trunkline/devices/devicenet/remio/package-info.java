/** The Eurotherm REMIO on DeviceNet. */
@NullMarked
package io.trunkline.devices.devicenet.remio;

import org.jspecify.annotations.NullMarked;
