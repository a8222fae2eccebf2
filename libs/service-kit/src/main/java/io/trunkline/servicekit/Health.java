package io.trunkline.servicekit;

import io.trunkline.servicekit.kafka.Consumers;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Whether the service can do its work. */
@Component
public final class Health {
    /** The status is {@code up} or {@code down}. */
    public record Report(String status, boolean database, boolean consumers) {
        public boolean allWell() {
            return database && consumers;
        }
    }

    private final JdbcClient database;
    private final Consumers consumers;

    Health(JdbcClient database, Consumers consumers) {
        this.database = database;
        this.consumers = consumers;
    }

    public Report check() {
        boolean stores = databaseAnswers();
        boolean consumes = consumers.areAtWork();
        return new Report(stores && consumes ? "up" : "down", stores, consumes);
    }

    private boolean databaseAnswers() {
        try {
            return !database.sql("select 1").query().listOfRows().isEmpty();
        } catch (DataAccessException e) {
            return false;
        }
    }
}
