package io.trunkline.testrig;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Finds outside programs. A test that lacks one is skipped, except under CI, where it fails. */
public final class Programs {
    /** Debian installs pymodbus for this interpreter, which need not be the first on the PATH. */
    public static final String PYTHON = "/usr/bin/python3";

    private Programs() {}

    public static boolean has(String program) {
        return Arrays.stream(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    public static void need(String program) {
        needThat(has(program), program + " is not on the PATH");
    }

    public static void needPymodbus() {
        needThat(
                Files.isExecutable(Path.of(PYTHON))
                        && run(PYTHON, "-c", "import serial_asyncio; from pymodbus.datastore import ModbusSlaveContext")
                                        .status()
                                == 0,
                "Debian's python3-pymodbus and python3-serial-asyncio are not installed");
    }

    public static void needPythonCan() {
        needThat(
                Files.isExecutable(Path.of(PYTHON))
                        && run(PYTHON, "-c", "import can, serial").status() == 0,
                "Debian's python3-can and python3-serial are not installed");
    }

    public static void needThat(boolean present, String otherwise) {
        if (Boolean.getBoolean("trunkline.noSkips")) {
            Assertions.assertTrue(present, otherwise);
        }
        Assumptions.assumeTrue(present, otherwise);
    }

    /** Runs a program to its end. */
    public static Child.Ended run(String... command) {
        try (Child child = Child.start(List.of(command))) {
            return child.awaitEnd();
        }
    }
}
