package io.trunkline.fieldbus.link;

import io.trunkline.fieldbus.can.CanMessage;
import io.trunkline.fieldbus.can.SocketcandCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A socketcand server in raw mode. The bit rate and listen-only mode belong to the server's interface. */
final class SocketcandLink extends TextLink {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final long MILLI = 1_000_000;

    private final String name;

    private SocketcandLink(ByteLink connection, String name, boolean listenOnly) {
        super(connection, new SocketcandCodec(), name, listenOnly);
        this.name = name;
    }

    /** Takes over the connection, and closes it on a failure. */
    static SocketcandLink open(ByteLink connection, String name, String bus, boolean listenOnly) throws IOException {
        SocketcandLink link = new SocketcandLink(connection, name, listenOnly);
        try {
            link.expect(
                    new CanMessage.Greeting(), "is not a socketcand server", "check the port, which is often 29536");
            link.say("< open " + bus + " >");
            link.expect(
                    new CanMessage.Accepted(), "does not open " + bus, "check that it is up, and that it is served");
            link.say("< rawmode >");
            link.expect(new CanMessage.Accepted(), "does not go into raw mode", "check the server's version");
            return link;
        } catch (IOException e) {
            link.close();
            throw e;
        }
    }

    private void expect(CanMessage wanted, String failure, String cure) throws IOException {
        List<CanMessage> answers = awaitAnswers(1, PATIENCE);
        if (!answers.contains(wanted)) {
            String said = !answers.isEmpty() && answers.get(0) instanceof CanMessage.Refused refused
                    ? " (" + refused.reason() + ")"
                    : "";
            throw new IOException(name + " " + failure + said + "; " + cure);
        }
    }

    /** A selector wakes as soon as bytes come, but cannot wait for less than a millisecond. */
    @Override
    boolean wouldDoze(long waitNanos, long quietNanos) {
        return waitNanos < MILLI;
    }
}
