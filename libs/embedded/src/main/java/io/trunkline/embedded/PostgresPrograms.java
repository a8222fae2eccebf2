package io.trunkline.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs, unpacked from the class path and run as a user that they accept. */
final class PostgresPrograms {
    private static final String NOBODY = "65534";

    /** PostgreSQL refuses to run as root. In a user namespace of its own it is nobody, and the files stay root's. */
    private static final List<String> IN_A_NAMESPACE = List.of("unshare", "--user");

    /** Where namespaces are forbidden, as in most containers. The capability lets it through root's folders. */
    private static final List<String> AS_NOBODY = List.of(
            "setpriv",
            "--reuid=" + NOBODY,
            "--regid=" + NOBODY,
            "--clear-groups",
            "--securebits=+no_setuid_fixup",
            "--inh-caps=-all,+dac_override",
            "--ambient-caps=+dac_override");

    private final Path folder;
    private final Path programs;
    private final boolean root = "root".equals(System.getProperty("user.name"));
    private final List<String> prefix;

    PostgresPrograms(Path folder) throws IOException {
        this.folder = folder;
        String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
        String processor =
                System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        URL archive = PostgresPrograms.class.getResource("/postgres-" + system + "-" + processor + ".txz");
        if (archive == null) {
            throw new IOException("there is no embedded PostgreSQL for " + system + " on " + processor);
        }
        // The size tells one release of the archive from the next, so that an upgrade unpacks its own.
        programs = folder.resolve(
                "programs-" + processor + "-" + archive.openConnection().getContentLengthLong());
        PrivateFiles.makeOnce(programs, target -> unpack(archive, target));
        prefix = root ? wayToLeaveRoot() : List.of();
    }

    /** Makes a data folder belong to the user that the programs run as. */
    void own(Path data) throws IOException {
        String owner = prefix.equals(AS_NOBODY) ? NOBODY : "0";
        if (root && !Files.getAttribute(data, "unix:uid").toString().equals(owner)) {
            execute(List.of("chown", "-R", owner + ":" + owner, data.toString()));
        }
    }

    void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(programs.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        execute(command);
    }

    private List<String> wayToLeaveRoot() throws IOException {
        List<String> failures = new ArrayList<>();
        for (List<String> way : List.of(IN_A_NAMESPACE, AS_NOBODY)) {
            try {
                execute(Stream.concat(way.stream(), Stream.of("test", "-w", folder.toString()))
                        .toList());
                return way;
            } catch (IOException e) {
                failures.add(String.valueOf(e.getMessage()));
            }
        }
        throw new IOException("PostgreSQL cannot leave the root user here " + failures + "; run as an ordinary user");
    }

    private void execute(List<String> command) throws IOException {
        Path output = folder.resolve("last-command.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // PGPORT, PGDATA and their like are meant for some other server.
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        if (builder.start().onExit().join().exitValue() != 0) {
            throw new IOException(
                    new String(Files.readAllBytes(output), UTF_8).strip().replaceAll("\\s+", " "));
        }
    }

    private static void unpack(URL archive, Path target) throws IOException {
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = target.resolve(entry.getName());
                if (entry.isDirectory() || entry.getName().endsWith(".a")) {
                    continue;
                }
                Files.createDirectories(requireNonNull(path.getParent()));
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else {
                    Files.copy(tar, path);
                    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
                }
            }
        }
    }
}
