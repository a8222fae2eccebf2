package io.trunkline.fieldbus.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.modbus.Bench;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DpListenerTest {
    private final Bench line = new Bench();
    private final List<String> heard = new ArrayList<>();
    private final DpListener listener = new DpListener(19_200, new Notes(), line.health);
    private final FarSlave slave = new FarSlave(32);
    private int countBits = Telegram.FCB;

    private Telegram request(Service service, String data) {
        Telegram request = service.request(32, 1, countBits, Bytes.hex(data));
        countBits = Telegram.FCV | (~countBits & Telegram.FCB);
        return request;
    }

    private void play(Telegram... telegrams) {
        for (Telegram telegram : telegrams) {
            line.arrive(1, telegram.encode());
            line.run(listener, 5);
        }
    }

    private void ask(Service service, String data) {
        Telegram request = request(service, data);
        play(request, slave.answer(request));
    }

    private void startUp(String configuration) {
        ask(Service.SET_PRM, "88 1E 01 00 16 59 01");
        ask(Service.CHK_CFG, configuration);
        ask(Service.SLAVE_DIAG, "");
    }

    @Test
    void rule1AListenerLearnsAStartUpAndSendsNothing() {
        startUp("30");
        ask(Service.DATA_EXCHANGE, "80");
        line.run(listener, 60_000);

        assertThat(heard)
                .containsExactly(
                        "master 1",
                        "live 32",
                        "ident 1659",
                        "configuration 30",
                        "ready true",
                        "out 80",
                        "in 80",
                        "unheard 1",
                        "unheard 32");
        assertThat(line.sent).isEmpty();
    }

    @Test
    void itJoinsInTheMiddleOfATelegram() {
        slave.exchanging = true;
        line.arrive(0, Bench.hex("E5 DC 02 02 77 16"));

        ask(Service.DATA_EXCHANGE, "01");
        ask(Service.DATA_EXCHANGE, "02");

        assertThat(heard).containsExactly("master 1", "live 32", "out 01", "in 01", "out 02", "in 02");
        assertThat(line.health.takePace(1).cycleTime()).hasValue(Duration.ofMillis(10));
    }

    @Test
    void aConfigurationThatTheSlaveTurnsDownIsNotLearnt() {
        startUp("31");
        ask(Service.DATA_EXCHANGE, "80 80");

        assertThat(heard).endsWith("ident 1659", "ready false", "answers Data_Exchange with service not active (RS)");
    }

    @Test
    void aSlaveThatMissesARetryIsSilentButAnUnusedAddressIsNot() {
        startUp("30");
        heard.clear();
        Telegram poll = request(Service.DATA_EXCHANGE, "80");
        Telegram search = Service.FDL_STATUS.request(7, 1, 0, Bytes.EMPTY);

        play(poll, poll, search, search, search, Telegram.token(1, 1));

        assertThat(heard).containsExactly("silent 32");
        assertThat(line.health.of(32, Count.RETRIES)).isEqualTo(1);
        assertThat(line.health.of(32, Count.DROP_OUTS)).isEqualTo(1);
        assertThat(line.health.total(Count.TIMEOUTS)).isEqualTo(2);
    }

    @Test
    void outputsAreZeroWhileTheSlavesOwnMasterHoldsClear() {
        startUp("30");
        ask(Service.DATA_EXCHANGE, "80");
        heard.clear();

        play(Service.GLOBAL_CONTROL.request(127, 3, 0, Bytes.of(2, 0)));
        play(Service.GLOBAL_CONTROL.request(127, 1, 0, Bytes.of(2, 4)));
        assertThat(heard).containsExactly("master 3");
        play(Service.GLOBAL_CONTROL.request(127, 1, 0, Bytes.of(2, 0)));
        ask(Service.DATA_EXCHANGE, "80");

        assertThat(heard).containsExactly("master 3", "clear true", "out 00", "out 00", "in 80");
    }

    private final class Notes implements DpListener.Ear {
        @Override
        public void onMaster(int master) {
            heard.add("master " + master);
        }

        @Override
        public void onLive(int station) {
            heard.add("live " + station);
        }

        @Override
        public void onSilent(int station) {
            heard.add("silent " + station);
        }

        @Override
        public void onUnheard(int station) {
            heard.add("unheard " + station);
        }

        @Override
        public void onParameters(int station, Parameters parameters) {
            heard.add("ident " + Integer.toHexString(parameters.ident()));
        }

        @Override
        public void onConfiguration(int station, Bytes identifiers) {
            heard.add("configuration " + identifiers);
        }

        @Override
        public void onDiagnosis(int station, Diagnosis diagnosis) {
            heard.add("ready " + diagnosis.isReady());
        }

        @Override
        public void onOutputs(int station, Bytes image) {
            heard.add("out " + image);
        }

        @Override
        public void onInputs(int station, Bytes image) {
            heard.add("in " + image);
        }

        @Override
        public void onClear(int station, boolean clear) {
            heard.add("clear " + clear);
        }

        @Override
        public void onRefusal(int station, String words) {
            heard.add(words);
        }
    }
}
