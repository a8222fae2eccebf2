/** PROFIBUS DP at work in the agent: as the master of a line, or listening to another. */
@NullMarked
package io.trunkline.edge.profibus;

import org.jspecify.annotations.NullMarked;
