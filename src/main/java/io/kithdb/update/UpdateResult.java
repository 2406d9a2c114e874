package io.kithdb.update;

/**
 * What a committed transaction did.
 *
 * @param applied the updates that changed the graph
 * @param absent the deletes that found nothing to remove
 */
public record UpdateResult(int applied, int absent) {
  /** Whether the graph changed. */
  public boolean changed() {
    return applied > 0;
  }
}
