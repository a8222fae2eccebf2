/** The Eurotherm REMIO on PROFIBUS DP. */
@NullMarked
package io.trunkline.devices.profibus.remio;

import org.jspecify.annotations.NullMarked;
