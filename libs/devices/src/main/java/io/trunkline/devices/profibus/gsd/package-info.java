/** Any PROFIBUS DP slave, as its GSD file and the plant file describe it. */
@NullMarked
package io.trunkline.devices.profibus.gsd;

import org.jspecify.annotations.NullMarked;
