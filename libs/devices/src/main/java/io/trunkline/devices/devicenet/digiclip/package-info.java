/** The HBM digiCLIP DF30DN and DF31DN strain-gauge amplifiers on DeviceNet. */
@NullMarked
package io.trunkline.devices.devicenet.digiclip;

import org.jspecify.annotations.NullMarked;
