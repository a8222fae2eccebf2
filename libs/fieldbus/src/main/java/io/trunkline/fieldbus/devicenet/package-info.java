/** DeviceNet's identifiers, messages and fragments. */
@NullMarked
package io.trunkline.fieldbus.devicenet;

import org.jspecify.annotations.NullMarked;
