package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.fieldbus.devicenet.Identity;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The two amplifiers, of which the DF31DN has a digital input and two outputs. */
enum Variant {
    DF30DN,
    DF31DN;

    /** The manual gives the second code to the DF30DN in two places, so a name that tells counts for more. */
    static Optional<Variant> of(Identity identity) {
        Optional<Variant> byCode =
                switch (identity.productCode()) {
                    case 0x0901 -> Optional.of(DF30DN);
                    case 0x0902 -> Optional.of(DF31DN);
                    default -> Optional.empty();
                };
        String name = identity.name().toUpperCase(Locale.ROOT);
        return byCode.map(coded -> Stream.of(values())
                .filter(variant -> name.contains(variant.name()))
                .findFirst()
                .orElse(coded));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
