package io.trunkline.servicekit.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param next the cursor of the following page, or null on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {}
