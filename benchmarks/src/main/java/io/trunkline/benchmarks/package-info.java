/** Every published figure, each beside its baseline from the same run. */
@NullMarked
package io.trunkline.benchmarks;

import org.jspecify.annotations.NullMarked;
