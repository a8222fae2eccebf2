package io.trunkline.servicekit;

import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** It lies outside the API, and needs no token. */
@RestController
final class HealthRoute {
    private final Health health;

    HealthRoute(Health health) {
        this.health = health;
    }

    @GetMapping("/health")
    ResponseEntity<Health.Report> health() {
        Health.Report report = health.check();
        return ResponseEntity.status(report.allWell() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(report);
    }
}
