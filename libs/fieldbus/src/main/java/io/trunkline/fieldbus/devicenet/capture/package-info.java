/** Explains recorded DeviceNet traffic. */
@NullMarked
package io.trunkline.fieldbus.devicenet.capture;

import org.jspecify.annotations.NullMarked;
