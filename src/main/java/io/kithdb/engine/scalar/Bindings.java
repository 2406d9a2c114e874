package io.kithdb.engine.scalar;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed for one run of a statement: its parameters, as values, and the time that {@code
 * datetime()} gives.
 */
public record Bindings(Map<String, @Nullable Object> parameters, Instant now) {}
