/** The Kafka and PostgreSQL that integration tests run on. */
@NullMarked
package io.trunkline.testservers;

import org.jspecify.annotations.NullMarked;
