package io.trunkline.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedServersTest {
    private static String query(EmbeddedPostgres server, String password, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(server.jdbcUrl(), EmbeddedPostgres.USER, password);
                ResultSet rows = connection.createStatement().executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }

    @Test
    void postgresIsDurableWantsItsPasswordAndOutlivesAnUncleanEnd(@TempDir Path temp) throws Exception {
        Path folder = temp.resolve("with a space");
        EmbeddedPostgres abandoned = new EmbeddedPostgres(folder);
        query(abandoned, abandoned.password(), "select lo_from_bytea(4711, 'kept')");

        try (EmbeddedPostgres server = new EmbeddedPostgres(folder)) {
            String settings = "select concat_ws(' ', current_setting('fsync'), current_setting('synchronous_commit'),"
                    + " current_setting('listen_addresses'), current_setting('unix_socket_directories'))";

            assertThat(query(server, server.password(), settings)).isEqualTo("on on 127.0.0.1 ");
            assertThat(query(server, server.password(), "select encode(lo_get(4711), 'escape')"))
                    .isEqualTo("kept");
            assertThatThrownBy(() -> query(server, "wrong", "select 1")).hasMessageContaining("password");
            assertThatThrownBy(() -> query(abandoned, server.password(), "select 1"))
                    .hasMessageContaining("refused");
        }

        // As after a power cut: the file names a process that is alive and no server.
        Files.writeString(
                folder.resolve("data/postmaster.pid"), ProcessHandle.current().pid() + "\n");
        try (EmbeddedPostgres server = new EmbeddedPostgres(folder)) {
            assertThat(query(server, server.password(), "select 1")).isEqualTo("1");
        }
    }

    @Test
    void kafkaKeepsItsTopicsAndWantsItsPassword(@TempDir Path folder) throws Exception {
        try (EmbeddedKafka kafka = new EmbeddedKafka(folder);
                Admin admin = Admin.create(new HashMap<>(kafka.clientProperties()))) {
            admin.createTopics(List.of(new NewTopic("kept", 3, (short) 1)))
                    .all()
                    .get();
        }
        try (EmbeddedKafka kafka = new EmbeddedKafka(folder)) {
            Map<String, Object> properties = new HashMap<>(kafka.clientProperties());
            try (Admin admin = Admin.create(properties)) {
                assertThat(admin.listTopics().names().get()).containsExactly("kept");
            }
            properties.compute(
                    "sasl.jaas.config", (key, login) -> login.toString().replace("password=\"", "password=\"x"));
            try (Admin admin = Admin.create(properties)) {
                assertThatThrownBy(() -> admin.listTopics().names().get())
                        .hasMessageContaining("Authentication failed");
            }
        }
        assertThat(Files.getPosixFilePermissions(folder.resolve("client.properties")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
}
