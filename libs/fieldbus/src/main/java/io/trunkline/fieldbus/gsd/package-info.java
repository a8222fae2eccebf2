/** Reads the GSD file of a PROFIBUS DP slave, and builds what a master sends it at start-up. */
@NullMarked
package io.trunkline.fieldbus.gsd;

import org.jspecify.annotations.NullMarked;
