package io.kithdb.persist;

import io.kithdb.store.Version;

/** What a checkpoint holds: a version, and its {@link History}. */
record Checkpoint(Version version, long history) {}
