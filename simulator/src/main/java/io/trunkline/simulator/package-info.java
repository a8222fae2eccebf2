/** Puts simulated devices on a link, and names the faults that they can be given. */
@NullMarked
package io.trunkline.simulator;

import org.jspecify.annotations.NullMarked;
