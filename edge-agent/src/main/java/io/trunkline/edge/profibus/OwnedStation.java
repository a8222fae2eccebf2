package io.trunkline.edge.profibus;

import io.trunkline.devices.profibus.DpModel;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.Configuration;
import io.trunkline.fieldbus.profibus.Diagnosis;
import io.trunkline.fieldbus.profibus.DpSlave;
import java.util.Optional;

/** A station as our own master sees it. */
final class OwnedStation implements DpSlave {
    private static final int FINE_WATCHDOG_BIT = 0x04;

    private final Station station;
    private Bytes zeros = Bytes.EMPTY;

    OwnedStation(Station station) {
        this.station = station;
    }

    @Override
    public int address() {
        return station.address();
    }

    @Override
    public int ident() {
        return station.model().ident();
    }

    @Override
    public boolean detectsConfiguration() {
        return station.model().detectsConfiguration();
    }

    @Override
    public Setup setup(Optional<Bytes> found) {
        DpModel.Setup setup = station.model().setup(found);
        return new Setup(
                withUsualWatchdogBase(setup.userParameters()),
                setup.configuration(),
                setup.hasSync(),
                setup.hasFreeze(),
                setup.leastInterval());
    }

    /** The master reckons the watchdog's factors in steps of 10 ms. In steps of 1 ms, it would run out ten times too soon. */
    private Bytes withUsualWatchdogBase(Bytes user) {
        return station.model().watchdogBase().equals(DpModel.USUAL_WATCHDOG_BASE)
                ? user
                : Bytes.of(user.get(0) & ~FINE_WATCHDOG_BIT).plus(user.from(1));
    }

    @Override
    public void onExchangeBegan(Bytes configuration) {
        zeros = Bytes.zeros(Configuration.parse(configuration).orElseThrow().outputSize());
        station.onConfiguration(configuration);
    }

    @Override
    public Bytes output() {
        return station.output().orElse(zeros);
    }

    @Override
    public void onInput(Bytes image) {
        station.onInput(image);
    }

    @Override
    public void onDiagnosis(Diagnosis diagnosis) {
        station.onDiagnosis(diagnosis);
    }

    @Override
    public void onClear() {
        station.makeSafe();
    }

    @Override
    public void onExchangeEnded() {
        station.end();
    }

    @Override
    public void onTrouble(Trouble trouble, String words) {
        // A model's own objection is a whole sentence.
        String reason = words.matches("(it|its) .*") ? words : "it " + words;
        if (trouble == Trouble.NOT_ASKED) {
            station.reporter().unknown(reason);
        } else {
            station.lose(reason);
        }
    }
}
