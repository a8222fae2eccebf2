package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.BodyFormat;
import io.trunkline.fieldbus.devicenet.Identifier;

/**
 * The way of explicit messages to one device and back.
 *
 * @param headerMac what a request's header holds; a reply's always holds our own MAC ID
 */
record Route(int requestId, int replyId, int headerMac, BodyFormat format) {
    /** The port on which a device without UCMM is allocated. */
    static Route unconnected(int master, int slave) {
        return new Route(
                Identifier.group2(Identifier.UNCONNECTED, slave),
                Identifier.group2(Identifier.REPLY, slave),
                master,
                BodyFormat.CLASS_8_INSTANCE_8);
    }

    /** The explicit connection of the predefined set, which is its owner's alone. */
    static Route owners(int master, int slave, BodyFormat format) {
        return new Route(
                Identifier.group2(Identifier.REQUEST, slave),
                Identifier.group2(Identifier.REPLY, slave),
                master,
                format);
    }

    static Route ucmmPort(int client, int server) {
        return inGroup3(client, Identifier.UCMM_REQUEST, server, Identifier.UCMM_REPLY, BodyFormat.CLASS_8_INSTANCE_8);
    }

    static Route inGroup3(int client, int clientsMessage, int server, int serversMessage, BodyFormat format) {
        return new Route(
                Identifier.group3(clientsMessage, client), Identifier.group3(serversMessage, server), server, format);
    }
}
