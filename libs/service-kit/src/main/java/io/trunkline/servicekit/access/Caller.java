package io.trunkline.servicekit.access;

/** The holder of a valid token. A route gets it as the request attribute {@link #ATTRIBUTE}. */
public record Caller(String tokenId, String tokenHash, String person, Role role) {
    public static final String ATTRIBUTE = "trunkline.caller";
}
