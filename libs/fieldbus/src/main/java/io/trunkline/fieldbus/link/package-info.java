/** The ways to a bus, and the loop that drives a protocol over one. */
@NullMarked
package io.trunkline.fieldbus.link;

import org.jspecify.annotations.NullMarked;
