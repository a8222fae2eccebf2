package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;

/** How connections and their acknowledge handler answer explicit requests. */
final class ConnectionObject {
    private static final int RATE = 9;
    private static final int TIMEOUT_ACTION = 12;
    private static final int INHIBIT = 17;

    private ConnectionObject() {}

    static Reply serve(Connection connection, Request request) {
        if (request.service() == Codes.RESET) {
            if (connection.state == Connection.CONFIGURING) {
                return Reply.error(Codes.STATE_CONFLICT);
            }
            connection.setRate(connection.rateMillis());
            return Reply.OK;
        }
        boolean io = connection instanceof IoConnection;
        return new Attributes()
                .with(1, connection.state, 1)
                .with(2, io ? 1 : 0, 1)
                .with(3, io ? 0x82 : 0x83, 1)
                .with(4, connection.producedId, 2)
                .with(5, connection.consumedId, 2)
                .with(6, io ? 0x01 : 0x21, 1)
                .with(7, connection.producedSize(), 2)
                .with(8, connection.consumedSize(), 2)
                .settable(RATE, connection.rateMillis(), 2, millis -> setRate(connection, millis))
                .settable(TIMEOUT_ACTION, connection.onTimeout, 1, action -> setAction(connection, io, action))
                .with(13, 0, 2)
                .with(14, Bytes.EMPTY)
                .with(15, 0, 2)
                .with(16, Bytes.EMPTY)
                .settable(INHIBIT, connection.inhibitMillis, 2, millis -> {
                    connection.inhibitMillis = millis;
                    return Reply.data(Bytes.ofNumber(millis, 2));
                })
                .serve(request.service(), request.data());
    }

    private static Reply setRate(Connection connection, int millis) {
        if (connection.state == Connection.TIMED_OUT) {
            return Reply.error(Codes.STATE_CONFLICT);
        }
        connection.setRate(millis);
        return Reply.data(Bytes.ofNumber(millis, 2));
    }

    private static Reply setAction(Connection connection, boolean io, int action) {
        if (io ? action > Connection.THEN_RESET : action != Connection.THEN_DELETE && action != Connection.THEN_DEFER) {
            return Reply.error(Codes.INVALID_VALUE);
        }
        connection.onTimeout = action;
        return Reply.OK;
    }

    static Reply serveAckHandler(IoConnection connection, Request request) {
        return new Attributes()
                .settable(1, connection.ackMillis, 2, millis -> {
                    if (millis == 0) {
                        return Reply.error(Codes.INVALID_VALUE);
                    }
                    connection.ackMillis = millis;
                    return Reply.data(Bytes.ofNumber(millis, 2));
                })
                .settable(2, connection.retries, 1, retries -> {
                    connection.retries = retries;
                    return Reply.OK;
                })
                .with(3, IoConnection.CHANGE, 2)
                .serve(request.service(), request.data());
    }
}
