/** Kafka in step with the database: what is consumed and what is to be sent commit with the state. */
@NullMarked
package io.trunkline.servicekit.kafka;

import org.jspecify.annotations.NullMarked;
