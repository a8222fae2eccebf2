/** A digiCLIP amplifier, with a force sensor in a press. */
@NullMarked
package io.trunkline.simulator.devicenet.digiclip;

import org.jspecify.annotations.NullMarked;
