package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A bus, and an adapter on it through which a test sends frames by hand. */
final class HandMaster {
    final SimulatedCanBus bus = new SimulatedCanBus(500_000);
    private final CanLink link = bus.link();

    /** Sends the frames, and gives what came in the next 5 ms. */
    List<String> send(String... frames) {
        try {
            link.write(Arrays.stream(frames).map(CanFrame::parse).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return listen(5);
    }

    void expect(String request, String... replies) {
        assertThat(send(request))
                .as("the replies to " + request)
                .containsExactlyElementsOf(Arrays.stream(replies)
                        .map(reply -> reply.replace(" ", ""))
                        .toList());
    }

    List<String> listen(long millis) {
        bus.run(Duration.ofMillis(millis));
        List<String> heard = new ArrayList<>();
        try {
            for (Optional<CanFrame> frame = link.read(0); frame.isPresent(); frame = link.read(0)) {
                heard.add(frame.get().toString());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return heard;
    }

    /** As master 0, allocates the poll of slave 5, with a packet rate of 100 ms. */
    void connect() {
        expect("42E#00 4B 03 01 03 00", "42B#00 CB 00");
        expect("42C#00 10 05 02 09 6400", "42B#00 90 6400");
    }
}
