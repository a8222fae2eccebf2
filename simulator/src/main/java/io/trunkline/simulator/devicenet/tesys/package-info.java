/** A TeSys U motor starter with the LULC09 module, and its motor. */
@NullMarked
package io.trunkline.simulator.devicenet.tesys;

import org.jspecify.annotations.NullMarked;
