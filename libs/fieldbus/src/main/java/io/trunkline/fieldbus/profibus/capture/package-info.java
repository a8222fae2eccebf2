/** Explains a capture of a PROFIBUS DP line. */
@NullMarked
package io.trunkline.fieldbus.profibus.capture;

import org.jspecify.annotations.NullMarked;
