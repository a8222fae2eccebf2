/** The records on Kafka. Their JSON Schemas lie beside these classes. */
@NullMarked
package io.trunkline.events;

import org.jspecify.annotations.NullMarked;
