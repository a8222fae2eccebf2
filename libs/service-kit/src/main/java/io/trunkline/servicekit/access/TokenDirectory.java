package io.trunkline.servicekit.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** Where a service looks tokens up. Only their hashes are ever stored. */
public interface TokenDirectory {
    /** The token's holder, unless it is unknown, revoked or expired. */
    Optional<Caller> holderOf(String tokenHash);

    /** A token is 256 random bits, so a fast hash is enough. */
    static String hash(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
