/** Takes commands from people, sends them to the agents, and keeps what came of each. */
@NullMarked
package io.trunkline.twin.commands;

import org.jspecify.annotations.NullMarked;
