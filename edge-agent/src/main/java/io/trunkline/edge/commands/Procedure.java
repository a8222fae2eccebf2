package io.trunkline.edge.commands;

import java.util.concurrent.CompletableFuture;

/** The steps of one request on a device. Only the bus's thread runs it. */
interface Procedure {
    /** It is called once. */
    CompletableFuture<Ending> start();

    /** What is known if it goes no further than it has come. */
    Ending cutOff(String reason);
}
