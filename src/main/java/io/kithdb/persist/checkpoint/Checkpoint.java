package io.kithdb.persist.checkpoint;

import io.kithdb.store.Version;

/** What a checkpoint holds: a version, and its {@code History}. */
public record Checkpoint(Version version, long history) {}
