package io.trunkline.fieldbus.can;

import io.trunkline.fieldbus.link.CanFrame;
import java.util.List;
import java.util.function.Consumer;

/** The text on a link to an adapter. It may arrive cut and joined in any way. */
public interface CanCodec {
    void feed(byte[] bytes, int count, Consumer<CanMessage> messages);

    byte[] encode(List<CanFrame> frames);
}
