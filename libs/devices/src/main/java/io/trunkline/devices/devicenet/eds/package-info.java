/** Any DeviceNet device, as its EDS file describes it. */
@NullMarked
package io.trunkline.devices.devicenet.eds;

import org.jspecify.annotations.NullMarked;
