package io.trunkline.servicekit.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.trunkline.servicekit.access.Requires;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The OpenAPI document, with each route's role and errors, and with names as they are on the wire. */
@Configuration(proxyBeanMethods = false)
class ApiDescription {
    @Bean
    OpenAPI openApi() {
        String version = requireNonNullElse(Api.class.getPackage().getImplementationVersion(), "development");
        return new OpenAPI()
                .info(new Info().title("Trunkline").version(version))
                .addServersItem(new Server().url("/"))
                .addSecurityItem(new SecurityRequirement().addList("token"))
                .components(new Components()
                        .addSecuritySchemes(
                                "token",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")));
    }

    @Bean
    OperationCustomizer rolesAndErrors() {
        return (operation, route) -> {
            Requires requires = route.getMethodAnnotation(Requires.class);
            if (requires != null) {
                String description = requireNonNullElse(operation.getDescription(), "");
                operation.description((description + " Needs the role `" + requires.value() + "`.").strip());
                operation.addExtension("x-role", requires.value().toString());
            }
            MediaType problem = new MediaType().schema(new Schema<>().$ref("Problem"));
            operation
                    .getResponses()
                    .addApiResponse(
                            "default",
                            new ApiResponse()
                                    .description("What is wrong, as RFC 9457 problem details.")
                                    .content(new Content().addMediaType("application/problem+json", problem)));
            return operation;
        };
    }

    // The generator reads Java classes with a mapper of its own, which knows nothing of ours.
    @Bean
    OpenApiCustomizer wireNames() {
        return api -> {
            api.getComponents()
                    .addSchemas(
                            "Problem",
                            new ObjectSchema()
                                    .addProperty("title", new StringSchema())
                                    .addProperty("status", new IntegerSchema())
                                    .addProperty("detail", new StringSchema()));
            api.getComponents().getSchemas().values().forEach(ApiDescription::rename);
        };
    }

    private static void rename(Schema<?> schema) {
        if (schema.getProperties() == null) {
            return;
        }
        Map<String, Schema<?>> properties = new LinkedHashMap<>();
        schema.getProperties().forEach(properties::put);
        schema.getProperties().clear();
        properties.forEach((name, property) -> {
            schema.addProperty(name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT), property);
            lowerCaseChoices(property);
        });
    }

    @SuppressWarnings("unchecked") // The choices of an enum are strings.
    private static void lowerCaseChoices(Schema<?> property) {
        if (property.getEnum() != null) {
            ((Schema<Object>) property)
                    .setEnum(property.getEnum().stream()
                            .<Object>map(choice -> String.valueOf(choice).toLowerCase(Locale.ROOT))
                            .toList());
        }
    }
}
