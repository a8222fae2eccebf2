/** twin-service: the state of each device and bus, built from the agents' events. */
@NullMarked
package io.trunkline.twin;

import org.jspecify.annotations.NullMarked;
