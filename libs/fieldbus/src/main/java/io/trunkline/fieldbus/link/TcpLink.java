package io.trunkline.fieldbus.link;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;

/** A TCP connection. */
public final class TcpLink implements ByteLink {
    private static final int CONNECT_MILLIS = 3000;
    private static final long MILLI = 1_000_000;

    private final SocketChannel channel;
    private final Selector selector;
    private final String peer;

    /** Takes over a connected channel. */
    public TcpLink(SocketChannel channel, String peer) throws IOException {
        this.channel = channel;
        this.peer = peer;
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        channel.configureBlocking(false);
        selector = Selector.open();
        channel.register(selector, SelectionKey.OP_READ);
    }

    static TcpLink connect(String host, int port) throws IOException {
        String peer = host + ":" + port;
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IOException("host " + host + " is not known; check its name, or give its address");
        }
        SocketChannel channel = SocketChannel.open();
        try {
            channel.socket().connect(address, CONNECT_MILLIS);
            // Dialling a free local port can, rarely, be answered by the dialling socket itself.
            if (channel.getLocalAddress().equals(channel.getRemoteAddress())) {
                throw new ConnectException("Connection refused");
            }
            return new TcpLink(channel, peer);
        } catch (IOException e) {
            channel.close();
            throw new IOException(
                    "cannot connect to " + peer + " (" + e.getMessage()
                            + "); check that the device is on, and its address and port",
                    e);
        }
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) throws IOException {
        if (timeoutNanos < MILLI) {
            LockSupport.parkNanos(timeoutNanos);
        } else {
            selector.select(timeoutNanos / MILLI);
            selector.selectedKeys().clear();
        }
        try {
            int count = channel.read(ByteBuffer.wrap(buffer));
            if (count < 0) {
                throw new EOFException("closed by the other end");
            }
            return count;
        } catch (IOException e) {
            throw lost(e);
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            // A frame is far smaller than the socket's buffer, so a full one means that nobody reads.
            if (channel.write(ByteBuffer.wrap(bytes)) < bytes.length) {
                throw new IOException("the other end takes no more bytes");
            }
        } catch (IOException e) {
            throw lost(e);
        }
    }

    private IOException lost(IOException cause) {
        return new IOException("the connection to " + peer + " was lost (" + cause.getMessage() + ")", cause);
    }

    @Override
    public void close() {
        try (channel) {
            selector.close();
        } catch (IOException e) {
            // Nothing is left to do with a connection that fails even to close.
        }
    }
}
