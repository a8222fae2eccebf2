package io.trunkline.servicekit.api;

import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;

/** A refusal, which reaches the caller as RFC 9457 problem details. */
public final class Problem extends ErrorResponseException {
    private static final long serialVersionUID = 1;

    public Problem(HttpStatus status, String detail) {
        super(status);
        setDetail(detail);
        if (status == HttpStatus.UNAUTHORIZED) {
            getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
    }

    public static Problem badRequest(String detail) {
        return new Problem(HttpStatus.BAD_REQUEST, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(HttpStatus.NOT_FOUND, detail);
    }
}
