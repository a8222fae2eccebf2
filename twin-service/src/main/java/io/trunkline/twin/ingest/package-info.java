/** The way of an event from Kafka into the twins and buses: once, however often it comes. */
@NullMarked
package io.trunkline.twin.ingest;

import org.jspecify.annotations.NullMarked;
