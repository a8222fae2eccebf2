/** The edge agent: a thread for each bus of a plant file, and the way from there to Kafka. */
@NullMarked
package io.trunkline.edge;

import org.jspecify.annotations.NullMarked;
