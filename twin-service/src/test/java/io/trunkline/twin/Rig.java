package io.trunkline.twin;

import static org.awaitility.Awaitility.await;

import io.trunkline.events.Topics;
import io.trunkline.servicekit.ServiceKit;
import io.trunkline.servicekit.kafka.Consumers;
import io.trunkline.testrig.ApiClient;
import io.trunkline.testrig.HandClock;
import io.trunkline.testrig.Ports;
import io.trunkline.testservers.Servers;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** One twin-service on real servers, shared by the tests. Each test plays an agent of its own. */
public final class Rig {
    public static final String ADMIN_TOKEN = "0123456789abcdef0123456789abcdef";
    public static final HandClock CLOCK = new HandClock();

    private static final int PORT = Ports.free();
    private static ConfigurableApplicationContext service;
    private static KafkaProducer<String, byte[]> producer;

    static class Overrides {
        @Bean
        Clock handClock() {
            return CLOCK;
        }
    }

    private Rig() {}

    public static synchronized ApiClient api() {
        if (service == null) {
            start();
            producer = new KafkaProducer<>(
                    new HashMap<>(Servers.kafka()), new StringSerializer(), new ByteArraySerializer());
        }
        return new ApiClient(PORT, ADMIN_TOKEN);
    }

    public static <T> T bean(Class<T> type) {
        api();
        return service.getBean(type);
    }

    public static void restart(Runnable meanwhile) {
        api();
        service.close();
        meanwhile.run();
        start();
    }

    public static void send(String key, byte[] value) {
        send(Topics.EVENTS, key, value);
    }

    public static void send(String topic, String key, byte[] value) {
        api();
        producer.send(new ProducerRecord<>(topic, key, value));
    }

    /** Waits until all that was sent has been consumed. */
    public static void settle() {
        producer.flush();
        BooleanSupplier caughtUp = bean(Consumers.class).caughtUpWithNow();
        await().atMost(Duration.ofSeconds(60)).until(caughtUp::getAsBoolean);
    }

    /** A connection of the test's own, into the service's schema. */
    public static Connection database() throws SQLException {
        Servers.Database postgres = Servers.postgres();
        Connection connection = DriverManager.getConnection(postgres.url(), postgres.user(), postgres.password());
        connection.setSchema("twin");
        return connection;
    }

    private static void start() {
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        Map<String, Object> settings = new HashMap<>();
        Servers.kafka().forEach((name, value) -> settings.put("spring.kafka.properties." + name, value));
        settings.put("spring.kafka.bootstrap-servers", Servers.kafka().get("bootstrap.servers"));
        settings.put("spring.datasource.url", Servers.postgres().url());
        settings.put("spring.datasource.username", Servers.postgres().user());
        settings.put("spring.datasource.password", Servers.postgres().password());
        settings.put("server.address", "127.0.0.1");
        settings.put("server.port", PORT);
        settings.put("trunkline.first-admin-token", ADMIN_TOKEN);
        service = ServiceKit.start(TwinService.NAME, settings, TwinService.class, Overrides.class);
        await().atMost(Duration.ofSeconds(60)).until(service.getBean(Consumers.class)::areAtWork);
    }
}
