package io.kithdb.snb.steps;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.Batches;
import org.jspecify.annotations.Nullable;

/** Tells whether persons are among the rows of one list, by the cheaper of a search and a set. */
public final class ListMembership {
  /** Up to this many questions, searching the list for each is no dearer than making a set. */
  private static final int FEW = 4;

  private final Rows list;
  private final @Nullable Bits set;

  /** Prepares for about a number of questions. */
  public ListMembership(Work work, Rows persons, int questions) {
    this.list = persons;
    this.set = questions <= FEW ? null : Batches.of(work, persons).toSet(work.graph().persons());
  }

  /** Whether the list holds a person. */
  public boolean contains(int person) {
    return set != null ? set.contains(person) : list.contains(person);
  }
}
