/** What a DeviceNet device type is to the agent: a model, and a driver for each connection. */
@NullMarked
package io.trunkline.devices.devicenet;

import org.jspecify.annotations.NullMarked;
