package io.trunkline.launcher.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.trunkline.embedded.Loopback;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The demo's plant, as ordinary files that a user can read and copy. */
public final class DemoPlant {
    private static final String PORT_MARK = "FREE_PORT";

    private DemoPlant() {}

    /** Returns the plant file. */
    public static Path writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("flow-meter.yaml"), resource("flow-meter.yaml"));
        String plant = resource("plant.yaml");
        while (plant.contains(PORT_MARK)) {
            plant = plant.replaceFirst(PORT_MARK, String.valueOf(Loopback.freePort()));
        }
        return Files.writeString(folder.resolve("plant.yaml"), plant);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(DemoPlant.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
