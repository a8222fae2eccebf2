/** Each bus's state and figures, and the watch for agents that have gone. */
@NullMarked
package io.trunkline.twin.buses;

import org.jspecify.annotations.NullMarked;
