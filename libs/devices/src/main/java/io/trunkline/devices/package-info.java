/** What a device type is, whatever its protocol: its points, their readings, and its parameters. */
@NullMarked
package io.trunkline.devices;

import org.jspecify.annotations.NullMarked;
