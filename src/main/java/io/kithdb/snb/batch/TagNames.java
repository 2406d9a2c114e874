package io.kithdb.snb.batch;

import io.kithdb.column.Dictionary;
import io.kithdb.engine.Work;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;

/** Sorts tags by name. Many are sorted by their places in the dictionary, which reads no text. */
public final class TagNames {
  /** A query sorts the whole dictionary only if it would sort one in this many of its words. */
  private static final int WORDS_PER_TAG = 16;

  private TagNames() {}

  /** A new batch of some tags, in the order of their names' code points. */
  public static Batch sort(Batch tags) {
    Work work = tags.work;
    Version version = ColumnReads.versionOf(work);
    StoredColumn names = version == null ? null : version.column(SnbAttributes.TAG_NAME);
    if (names == null || !isWorthPlacing(names.words(), tags.size)) {
      return tags.rowsOnly().rank(Order.by(Tie.name(work.graph().tags()))).tuples(work);
    }
    int[] places = names.words().places(() -> work.spend(4));
    return tags.score(tag -> places[names.values().getInt(tag)])
        .rank(Order.lowestScore())
        .tuples(work);
  }

  private static boolean isWorthPlacing(Dictionary words, int tags) {
    return words.hasPlaces() || tags > words.size() / WORDS_PER_TAG;
  }
}
