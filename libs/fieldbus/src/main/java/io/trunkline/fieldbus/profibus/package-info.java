/** PROFIBUS DP-V0 with no I/O: telegrams, what they carry, a master and a listener. */
@NullMarked
package io.trunkline.fieldbus.profibus;

import org.jspecify.annotations.NullMarked;
