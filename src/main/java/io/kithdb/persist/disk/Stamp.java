package io.kithdb.persist.disk;

import java.nio.file.attribute.FileTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What tells a file from one that has replaced it. A rename changes none of it.
 *
 * @param key the file's identity, on file systems that have one
 */
public record Stamp(@Nullable Object key, long size, FileTime modified, boolean isFolder) {
  /** Whether this is the same file, although its bytes may have changed. */
  public boolean isSameFile(Stamp other) {
    return Objects.equals(key, other.key);
  }
}
