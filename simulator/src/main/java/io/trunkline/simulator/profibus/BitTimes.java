package io.trunkline.simulator.profibus;

/** The times of a line, in nanoseconds, rounded down. */
record BitTimes(int baud) {
    static final int LEAST_TSDR_BITS = 11;

    long bits(long count) {
        return count * 1_000_000_000 / baud;
    }

    long characters(int count) {
        return bits(11L * count);
    }

    /** Tsyn, the silence by which a slave finds the start of a request. */
    long sync() {
        return bits(33);
    }

    /** The greatest Tsdr, which a master also leaves to the slaves after a request that has no reply. */
    long latestReply() {
        return bits(
                switch (baud) {
                    case 500_000 -> 100;
                    case 1_500_000 -> 150;
                    case 3_000_000 -> 250;
                    case 6_000_000 -> 450;
                    case 12_000_000 -> 800;
                    default -> 60;
                });
    }
}
