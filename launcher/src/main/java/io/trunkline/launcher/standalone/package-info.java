/** Standalone mode: every application, with Kafka and PostgreSQL, from one data folder. */
@NullMarked
package io.trunkline.launcher.standalone;

import org.jspecify.annotations.NullMarked;
