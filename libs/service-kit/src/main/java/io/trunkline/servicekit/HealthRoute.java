package io.trunkline.servicekit;

import io.trunkline.servicekit.kafka.Consumers;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Says, with no token, whether the service can do its work. */
@RestController
final class HealthRoute {
    record Health(String status, boolean database, boolean consumers) {}

    private final JdbcClient database;
    private final Consumers consumers;

    HealthRoute(JdbcClient database, Consumers consumers) {
        this.database = database;
        this.consumers = consumers;
    }

    @GetMapping("/health")
    ResponseEntity<Health> health() {
        boolean stores = databaseAnswers();
        boolean consumes = consumers.areAtWork();
        return ResponseEntity.status(stores && consumes ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(new Health(stores && consumes ? "up" : "down", stores, consumes));
    }

    private boolean databaseAnswers() {
        try {
            return !database.sql("select 1").query().listOfRows().isEmpty();
        } catch (DataAccessException e) {
            return false;
        }
    }
}
