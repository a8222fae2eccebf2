/** Strict PROFIBUS DP-V0 slaves, a PLC and their line, which share no code with the master that they test. */
@NullMarked
package io.trunkline.simulator.profibus;

import org.jspecify.annotations.NullMarked;
