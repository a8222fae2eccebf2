package io.trunkline.edge.commands;

import io.trunkline.events.RequestOutcome;
import java.util.Optional;
import java.util.function.Consumer;

/** Where a lane puts its requests on record. It never waits. */
interface Records {
    /** Keeps the outcome that holds if the agent dies now. On any thread, {@code then} hears why it could not. */
    void hold(RequestOutcome ifCutOff, Consumer<Optional<String>> then);

    void end(RequestOutcome outcome);
}
