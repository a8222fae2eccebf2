package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The I/O images on one identifier. Where their size is not known, a full frame that starts with 00 is held back until
 * the next shows whether it was a first fragment.
 */
final class OverheardImages {
    private final Reassembly pieces = new Reassembly();
    private Optional<Boolean> fragmented = Optional.empty();
    private Optional<Bytes> held = Optional.empty();
    private boolean heardAny;

    void expect(int size) {
        fragmented = Optional.of(size > CanFrame.MOST_BYTES);
    }

    boolean knowsItsSize() {
        return fragmented.isPresent();
    }

    /** Gives up an image that is under way, and says whether there was one. */
    boolean abandon() {
        return pieces.reset();
    }

    void add(Bytes data, Consumer<Bytes> whole, Runnable broken) {
        boolean isFirstHeard = !heardAny;
        heardAny = true;
        if (held.isPresent()) {
            boolean continues = data.size() > 1 && (data.get(0) == 0x41 || data.get(0) == 0x81);
            if (continues) {
                fragmented = Optional.of(true);
                pieces.add(held.get());
            } else if (!looksLikeAFragment(data)) {
                whole.accept(held.get());
            }
            held = Optional.empty();
        }
        if (data.size() > 0 && fragmented.orElse(false)) {
            switch (pieces.add(data)) {
                case WHOLE -> whole.accept(pieces.message());
                case GAP -> broken.run();
                default -> {}
            }
        } else if (fragmented.isEmpty() && data.size() == CanFrame.MOST_BYTES && data.get(0) == 0) {
            held = Optional.of(data);
        } else if (fragmented.isPresent() || !isFirstHeard || !looksLikeAFragment(data)) {
            whole.accept(data);
        }
    }

    private static boolean looksLikeAFragment(Bytes data) {
        return data.size() > 1
                && (data.get(0) & 0x3F) > 0
                && (data.get(0) & 0x3F) < 10
                && Set.of(1, 2).contains(Fragments.typeOf(data.get(0)));
    }
}
