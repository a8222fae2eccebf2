/** The TeSys U motor starter behind its LULC09 DeviceNet module. */
@NullMarked
package io.trunkline.devices.devicenet.tesys;

import org.jspecify.annotations.NullMarked;
