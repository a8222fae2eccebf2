/** Carries out what the services ask of devices: at most once, in time, within the bus's limits, and on record. */
@NullMarked
package io.trunkline.edge.commands;

import org.jspecify.annotations.NullMarked;
