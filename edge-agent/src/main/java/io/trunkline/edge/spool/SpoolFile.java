package io.trunkline.edge.spool;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The SQLite file of a {@link Spool}: its tables and its statements. One thread uses it at a time. */
final class SpoolFile implements AutoCloseable {
    /** What SQLite adds to a row, roughly. */
    static final int ROW_OVERHEAD = 100;

    private static final int FORMAT = 1;

    /** An event as it goes to Kafka. */
    static final class Row {
        final long id;
        final String key;
        final byte[] json;

        Row(long id, String key, byte[] json) {
            this.id = id;
            this.key = key;
            this.json = json;
        }
    }

    private final Connection database;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    SpoolFile(Path file) throws SQLException {
        database = DriverManager.getConnection(
                "jdbc:sqlite:" + file.toAbsolutePath().toUri());
        try (Statement sql = database.createStatement()) {
            // Two agents on one spool would give out the same sequence numbers.
            sql.execute("pragma locking_mode = exclusive");
            sql.execute("pragma auto_vacuum = full");
            sql.execute("pragma journal_mode = wal");
            sql.execute("pragma synchronous = full");
            database.setAutoCommit(false);
            long format = number("pragma user_version");
            if (format > FORMAT) {
                throw new SQLException("it was written by a later version of Trunkline");
            }
            if (format == 0) {
                sql.execute("create table epoch (id text not null)");
                sql.execute("create table sequence (bus_key text primary key, last integer not null)");
                sql.execute("create table event (id integer primary key autoincrement, bus_key text not null,"
                        + " routine integer not null, json blob not null)");
                sql.execute("insert into epoch values ('" + UUID.randomUUID() + "')");
                sql.execute("pragma user_version = " + FORMAT);
            }
            database.commit();
        } catch (SQLException e) {
            database.close();
            throw e;
        }
    }

    String epoch() throws SQLException {
        try (ResultSet row = statement("select id from epoch").executeQuery()) {
            row.next();
            return row.getString(1);
        }
    }

    long bytes() throws SQLException {
        return number("select total(length(json) + " + ROW_OVERHEAD + ") from event");
    }

    long lastId() throws SQLException {
        return number("select max(id) from event");
    }

    long lastSequence(String key) throws SQLException {
        return number("select max(last) from sequence where bus_key = ?", key);
    }

    void setLastSequence(String key, long last) throws SQLException {
        statement("insert or replace into sequence values (?, ?)", key, last).executeUpdate();
    }

    void add(String key, Worth worth, byte[] json) throws SQLException {
        statement("insert into event (bus_key, routine, json) values (?, ?, ?)", key, worth == Worth.ROUTINE, json)
                .executeUpdate();
    }

    void putGapAt(long id, String key, byte[] json) throws SQLException {
        statement("insert into event values (?, ?, 0, ?)", id, key, json).executeUpdate();
    }

    /** The oldest rows after an id: at least one, if there is any, and then no more than {@code mostBytes}. */
    List<Row> after(long id, boolean onlyRoutine, long mostBytes) throws SQLException {
        List<Row> rows = new ArrayList<>();
        String sql = "select id, bus_key, json from event where id > ? and routine >= ? order by id";
        try (ResultSet found = statement(sql, id, onlyRoutine).executeQuery()) {
            long bytes = 0;
            while (bytes < mostBytes && found.next()) {
                Row row = new Row(found.getLong(1), found.getString(2), found.getBytes(3));
                rows.add(row);
                bytes += row.json.length + ROW_OVERHEAD;
            }
        }
        return rows;
    }

    void remove(List<Row> rows) throws SQLException {
        for (Row row : rows) {
            statement("delete from event where id = ?", row.id).executeUpdate();
        }
    }

    void commit() throws SQLException {
        database.commit();
    }

    /** After a full disk SQLite may have rolled back by itself, which leaves the driver outside any transaction. */
    void rollBack() throws SQLException {
        statements.values().forEach(SpoolFile::closeQuietly);
        statements.clear();
        try (Statement sql = database.createStatement()) {
            try {
                sql.execute("rollback");
            } catch (SQLException alreadyRolledBack) {
                // All that matters is the new transaction.
            }
            sql.execute("begin");
        }
    }

    private static void closeQuietly(Statement statement) {
        try {
            statement.close();
        } catch (SQLException e) {
            // It repeats the failure that is being handled.
        }
    }

    private long number(String sql, Object... values) throws SQLException {
        try (ResultSet row = statement(sql, values).executeQuery()) {
            row.next();
            return row.getLong(1);
        }
    }

    private PreparedStatement statement(String sql, Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = database.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}
