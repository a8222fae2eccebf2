package io.trunkline.twin.twins;

import io.trunkline.events.Event;
import io.trunkline.events.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Locale;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;

/** A stored twin. The columns beside {@code state} repeat what is searched by. */
@Entity
@Table(name = "twin")
class TwinRow {
    @Id
    private String id;

    @Column
    private String busKey = "";

    @Column
    private String type = "";

    @Column
    private @Nullable String area;

    @Column
    @ColumnTransformer(write = "?::jsonb")
    private String labels = "{}";

    @Column
    private String connection = "";

    private long revision;
    private String state = "";

    protected TwinRow() {}

    TwinRow(Twin twin) {
        id = twin.id();
        store(twin, 1);
    }

    String id() {
        return id;
    }

    long revision() {
        return revision;
    }

    Twin twin() {
        return Json.MAPPER.readValue(state, Twin.class);
    }

    TwinView view() {
        return TwinView.of(twin(), revision);
    }

    final TwinView store(Twin twin, long newRevision) {
        TwinView view = TwinView.of(twin, newRevision);
        busKey = Event.keyOf(twin.agent(), twin.bus());
        type = view.type().toLowerCase(Locale.ROOT);
        area = view.area();
        labels = Json.MAPPER.writeValueAsString(view.labels());
        connection = view.connection().name();
        revision = newRevision;
        state = Json.MAPPER.writeValueAsString(twin);
        return view;
    }
}
