/** The plant file: what it can say, and the reader that finds every mistake in it. */
@NullMarked
package io.trunkline.edge.plant;

import org.jspecify.annotations.NullMarked;
