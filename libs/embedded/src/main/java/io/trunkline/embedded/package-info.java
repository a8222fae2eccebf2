/** Kafka and PostgreSQL for one box: on loopback, behind generated passwords, and synced to disk. */
@NullMarked
package io.trunkline.embedded;

import org.jspecify.annotations.NullMarked;
