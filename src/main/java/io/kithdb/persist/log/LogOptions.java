package io.kithdb.persist.log;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a durable database keeps its log.
 *
 * @param sync whether a commit waits for the disk
 * @param maxBytes the size past which a checkpoint is due
 * @param checkpointInterval the time after one checkpoint at which the next is due; null for never
 */
public record LogOptions(boolean sync, long maxBytes, @Nullable Duration checkpointInterval) {}
