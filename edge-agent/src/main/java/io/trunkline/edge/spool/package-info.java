/** The way of an event from a bus to Kafka, on which nothing is lost and no bus waits. */
@NullMarked
package io.trunkline.edge.spool;

import org.jspecify.annotations.NullMarked;
