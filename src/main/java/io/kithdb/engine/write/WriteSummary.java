package io.kithdb.engine.write;

import io.kithdb.store.write.WriteAccess;

/**
 * What a statement has changed, counted as Neo4j counts. Only that statement's thread writes it.
 */
public final class WriteSummary {
  public long nodesCreated;
  public long nodesDeleted;
  public long relationshipsCreated;
  public long relationshipsDeleted;

  /** Each value that was written, even an equal one, and each that was taken away. */
  public long propertiesSet;

  public long labelsAdded;
  public long labelsRemoved;
  public long indexesAdded;
  public long indexesRemoved;
  public long constraintsAdded;
  public long constraintsRemoved;

  /** The number of the last commit that the statement has made by itself. */
  public long commit = WriteAccess.NO_COMMIT;

  /** Adds what one of the statement's transactions has changed in the data. */
  public void add(WriteSummary part) {
    nodesCreated += part.nodesCreated;
    nodesDeleted += part.nodesDeleted;
    relationshipsCreated += part.relationshipsCreated;
    relationshipsDeleted += part.relationshipsDeleted;
    propertiesSet += part.propertiesSet;
    labelsAdded += part.labelsAdded;
    labelsRemoved += part.labelsRemoved;
    commit = Math.max(commit, part.commit);
  }
}
