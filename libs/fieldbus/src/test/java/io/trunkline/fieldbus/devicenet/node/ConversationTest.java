package io.trunkline.fieldbus.devicenet.node;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.BodyFormat;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Slave 5 and master 0, as in the worked frames of the digiCLIP's manual, whose transaction bit alternates. */
class ConversationTest {
    private static final Route PORT = Route.unconnected(0, 5);
    private static final Route OWN = Route.owners(0, 5, BodyFormat.CLASS_8_INSTANCE_8);
    private static final long SECOND = 1_000_000_000;

    private final BusHealth health = new BusHealth();
    private final Conversation conversation = new Conversation(0, 5, health);
    private long now;

    private CompletableFuture<Answer> ask(Route route, Explicit request) {
        CompletableFuture<Answer> answer = conversation.ask(route, request, Duration.ofSeconds(1));
        conversation.start(now);
        return answer;
    }

    private void expect(String... frames) {
        List<String> sent = new ArrayList<>();
        conversation.flush(frame -> sent.add(frame.toString()));
        assertThat(sent).containsExactly(frames);
    }

    private void reply(String frame) {
        conversation.onFrame(CanFrame.parse(frame), now);
    }

    private void pass(long nanos) {
        now += nanos;
        conversation.expire(now);
    }

    private void exchange(Route route, Explicit request, String sent, String replied, String data) {
        CompletableFuture<Answer> answer = ask(route, request);
        expect(sent);
        reply(replied);
        assertThat(answer).isCompletedWithValue(new Answer.Data(Bytes.hex(data)));
    }

    @Test
    void theManualsWorkedFrames() {
        exchange(PORT, OwnedSlave.allocation(3, 0), "42E#004B03010300", "42B#00CB00", "00");
        exchange(OWN, OwnedSlave.packetRate(1, 0), "42C#40100501090000", "42B#40900000", "0000");
        exchange(OWN, OwnedSlave.packetRate(2, 0), "42C#00100502090000", "42B#00900000", "0000");
        exchange(PORT, OwnedSlave.release(3), "42E#404C030103", "42B#40CC", "");
        exchange(PORT, OwnedSlave.allocation(1, 0), "42E#004B03010100", "42B#00CB00", "00");
        exchange(OWN, OwnedSlave.packetRate(1, 0), "42C#40100501090000", "42B#40900000", "0000");
        exchange(OWN, Explicit.get(new Attribute(101, 1, 1)), "42C#000E650101", "42B#008E295E2400", "295E2400");
        exchange(OWN, Explicit.set(new Attribute(102, 7, 5), Bytes.of(120)), "42C#401066070578", "42B#4090", "");
        exchange(PORT, OwnedSlave.release(1), "42E#004C030101", "42B#00CC", "");
    }

    @Test
    void everyFragmentOfAReplyIsAcknowledgedAndARepeatedOneIsNotStored() {
        CompletableFuture<Answer> answer = ask(OWN, Explicit.get(Identity.NAME));
        expect("42C#000E010107");
        reply("42B#80008E075472756E");
        reply("42B#80008E075472756E");
        expect("42C#80C000", "42C#80C000");
        reply("42B#80816B2D31");
        expect("42C#80C100");

        assertThat(Identity.shortString(((Answer.Data) answer.join()).bytes())).isEqualTo("Trunk-1");
    }

    @Test
    void aFragmentIsRepeatedOnceAndThenTheRequestIsGivenUp() {
        CompletableFuture<Answer> answer = ask(OWN, Explicit.set(new Attribute(103, 2, 1), Bytes.hex("01020304")));
        expect("42C#8000106702010102");
        reply("42B#80C000");
        expect("42C#80810304");
        pass(SECOND);
        expect("42C#80810304");
        pass(SECOND);

        expect();
        assertThat(answer).isCompletedWithValue(new Answer.Silence());
    }

    @Test
    void aLateReplyIsNotTheAnswerToTheNextRequest() {
        CompletableFuture<Answer> first = ask(OWN, Explicit.get(Identity.VENDOR));
        pass(SECOND);
        CompletableFuture<Answer> second = ask(OWN, Explicit.get(Identity.PRODUCT_CODE));
        reply("42B#008E8903");
        reply("42B#409414FF");

        assertThat(first).isCompletedWithValue(new Answer.Silence());
        assertThat(second.join()).hasToString("error 14 (attribute not supported)");
        assertThat(health.of(5, Count.LATE_REPLIES)).isOne();
    }

    @Test
    void aClassThatTheFormatCannotHoldIsNotCutToAnother() {
        assertThat(conversation
                        .ask(OWN, Explicit.set(new Attribute(0x164, 1, 1), Bytes.of(1)), Duration.ZERO)
                        .join())
                .isInstanceOf(Answer.Withheld.class);
        assertThat(conversation.wantsToStart()).isFalse();
    }
}
