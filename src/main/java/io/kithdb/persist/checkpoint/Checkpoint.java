package io.kithdb.persist.checkpoint;

import io.kithdb.persist.log.History;
import io.kithdb.store.Version;

/** What a checkpoint holds: a version, and its {@link History}. */
public record Checkpoint(Version version, long history) {}
