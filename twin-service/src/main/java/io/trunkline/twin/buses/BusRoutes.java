package io.trunkline.twin.buses;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.trunkline.events.Event;
import io.trunkline.servicekit.access.Requires;
import io.trunkline.servicekit.access.Role;
import io.trunkline.servicekit.api.Api;
import io.trunkline.servicekit.api.Page;
import io.trunkline.servicekit.api.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.Limit;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(Api.V1)
@Tag(name = "Buses")
final class BusRoutes {
    private final BusRows rows;

    BusRoutes(BusRows rows) {
        this.rows = rows;
    }

    @GetMapping("/buses")
    @Requires(Role.VIEWER)
    @Operation(summary = "List buses, with their load, cycle time and error counts")
    Page<BusView> listBuses(@ParameterObject Paging paging) {
        return paging.page(
                (after, count) -> rows.page(after, Limit.of(count)).stream()
                        .flatMap(row -> row.view().stream())
                        .toList(),
                bus -> Event.keyOf(bus.agent(), bus.id()));
    }
}
