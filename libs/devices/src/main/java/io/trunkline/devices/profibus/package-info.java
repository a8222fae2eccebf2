/** What a PROFIBUS DP device type is to the agent: a model, and a driver for each start-up. */
@NullMarked
package io.trunkline.devices.profibus;

import org.jspecify.annotations.NullMarked;
