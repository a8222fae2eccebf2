package io.trunkline.launcher;

import io.trunkline.events.Json;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.ObjectWriter;

/** JSON for standard output. It is plain ASCII, so that it comes through in any locale. */
final class JsonText {
    private static final ObjectWriter WRITER = Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

    private JsonText() {}

    static String of(Object value) {
        return WRITER.writeValueAsString(value);
    }
}
