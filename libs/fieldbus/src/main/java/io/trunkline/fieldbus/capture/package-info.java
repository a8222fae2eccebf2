/** Captures of lines that carry bytes: their file format, and what a dissector says of them. */
@NullMarked
package io.trunkline.fieldbus.capture;

import org.jspecify.annotations.NullMarked;
