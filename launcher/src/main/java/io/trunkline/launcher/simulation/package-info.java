/** Simulated devices for the devices of a plant file, and the demo's own plant. */
@NullMarked
package io.trunkline.launcher.simulation;

import org.jspecify.annotations.NullMarked;
