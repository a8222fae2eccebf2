package io.trunkline.servicekit.access;

import io.trunkline.servicekit.api.Api;
import io.trunkline.servicekit.api.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Holds each route to its {@link Requires}. */
@Component
final class RoleCheck implements HandlerInterceptor, WebMvcConfigurer {
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(-1);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!(handler instanceof HandlerMethod route) || !Api.isOurs(route)) {
            return true;
        }
        Requires requires = route.getMethodAnnotation(Requires.class);
        if (requires == null) {
            if (BearerFilter.guards(request)) {
                throw new IllegalStateException(route + " names no role");
            }
            return true;
        }
        if (!(request.getAttribute(Caller.ATTRIBUTE) instanceof Caller caller)) {
            throw new Problem(HttpStatus.UNAUTHORIZED, "This route needs a token.");
        }
        if (!caller.role().includes(requires.value())) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "This needs the role " + requires.value() + ", and your token has " + caller.role() + ".");
        }
        return true;
    }
}
