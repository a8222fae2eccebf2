package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** One change of a slave's address: the checks before Set_Slave_Add, and the search for the slave after it. */
record Readdressing(DpMaster master, DpMaster.Settings settings, int address, int ident, int newAddress) {
    private static final int SEARCHES = 10;

    CompletableFuture<?> run(Optional<OwnedSlave> ours) {
        return master.status(newAddress)
                .thenCompose(station -> {
                    if (station != DpMaster.Station.ABSENT) {
                        throw new DpException("address " + newAddress + " is taken by another station", false);
                    }
                    return master.diagnose(address);
                })
                .thenCompose(diagnosis -> {
                    OwnedSlave.whyNotOurs(diagnosis, ident, settings.address()).ifPresent(why -> {
                        throw new DpException("station " + address + " " + why, false);
                    });
                    ours.ifPresent(slave -> slave.hold("is being given the address " + newAddress));
                    return move(ours.isPresent() || diagnosis.owner().isPresent())
                            .whenComplete((moved, failure) -> ours.ifPresent(OwnedSlave::release));
                });
    }

    /** A slave takes an address only while it waits for parameters. */
    private CompletableFuture<Bytes> move(boolean unlockFirst) {
        CompletableFuture<Bytes> unlocked = unlockFirst
                ? master.ask(
                        Service.SET_PRM, address, Parameters.unlocking(ident).bytes(), 0, settings.retries())
                : CompletableFuture.completedFuture(Bytes.EMPTY);
        Bytes order = Bytes.of(newAddress, ident >> 8, ident, 0);
        return unlocked.thenCompose(done -> master.ask(Service.SET_SLAVE_ADD, address, order, 0, 0)
                        .exceptionally(Readdressing::unlessRefused))
                .thenCompose(done -> search(SEARCHES).thenApply(found -> done));
    }

    /** Where the acknowledgement is lost, the search tells what happened. */
    private static Bytes unlessRefused(Throwable failure) {
        if (failure.getCause() instanceof DpException known && known.isInDoubt()) {
            return Bytes.EMPTY;
        }
        throw failure instanceof CompletionException wrapped ? wrapped : new CompletionException(failure);
    }

    private CompletableFuture<DpMaster.Station> search(int tries) {
        return master.status(newAddress)
                .exceptionally(failure -> DpMaster.Station.ABSENT)
                .thenCompose(station -> {
                    if (station != DpMaster.Station.ABSENT) {
                        return CompletableFuture.completedFuture(station);
                    }
                    if (tries == 1) {
                        throw new DpException(
                                "station %d was sent the address %d, but does not answer there; switch it off and on, and scan"
                                        .formatted(address, newAddress),
                                true);
                    }
                    return search(tries - 1);
                });
    }
}
