package io.trunkline.twin.tokens;

import io.trunkline.servicekit.access.TokenDirectory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** One-time codes, which let a link sign a browser in without a token standing in it. */
@Component
public final class SignInCodes {
    private static final Duration CODE_LIFE = Duration.ofHours(1);
    private static final Duration TOKEN_LIFE = Duration.ofHours(12);

    private record Voucher(String tokenHash, Instant expiresAt) {}

    private final Map<String, Voucher> byCodeHash = new ConcurrentHashMap<>();
    private final Tokens tokens;
    private final Clock clock;

    SignInCodes(Tokens tokens, Clock clock) {
        this.tokens = tokens;
        this.clock = clock;
    }

    /** A code that signs in as the holder of this token, if the token is valid. */
    public Optional<String> issueFor(String token) {
        return tokens.holderOf(TokenDirectory.hash(token)).map(holder -> {
            String code = Tokens.newSecret().substring(0, 32);
            byCodeHash.put(
                    TokenDirectory.hash(code),
                    new Voucher(holder.tokenHash(), clock.instant().plus(CODE_LIFE)));
            return code;
        });
    }

    Optional<TokenView> redeem(String code) {
        return Optional.ofNullable(byCodeHash.remove(TokenDirectory.hash(code)))
                .filter(voucher -> clock.instant().isBefore(voucher.expiresAt()))
                .flatMap(voucher -> tokens.holderOf(voucher.tokenHash()))
                .map(holder -> tokens.make(holder.person(), holder.role(), Optional.of(TOKEN_LIFE), holder));
    }
}
