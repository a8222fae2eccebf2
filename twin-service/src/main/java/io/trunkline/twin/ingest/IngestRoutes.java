package io.trunkline.twin.ingest;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.trunkline.servicekit.access.Requires;
import io.trunkline.servicekit.access.Role;
import io.trunkline.servicekit.api.Api;
import io.trunkline.servicekit.kafka.ConsumedOffsets;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(Api.V1)
@Tag(name = "Buses")
final class IngestRoutes {
    record Ingest(long rejected, List<ConsumedOffsets.Progress> partitions) {}

    private final ConsumedOffsets offsets;

    IngestRoutes(ConsumedOffsets offsets) {
        this.offsets = offsets;
    }

    @GetMapping("/ingest")
    @Requires(Role.VIEWER)
    @Operation(summary = "How far Kafka has been read, and how many records were rejected")
    Ingest getIngest() {
        List<ConsumedOffsets.Progress> partitions = offsets.all();
        return new Ingest(
                partitions.stream()
                        .mapToLong(ConsumedOffsets.Progress::rejected)
                        .sum(),
                partitions);
    }
}
