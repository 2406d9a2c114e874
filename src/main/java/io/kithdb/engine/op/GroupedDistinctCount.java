package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.ValueCodes;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * {@code count(DISTINCT ...)}, on {@link ValueCodes}. It notes the group and the code of each
 * value, and drops repeats only when the notes have doubled. A group whose codes then lie densely
 * gets a bit set, which takes its later codes at once.
 */
final class GroupedDistinctCount implements GroupedAccumulator {
  private static final int FIRST_LIMIT = 1 << 13;

  /** Fewer notes than this are not searched for repeats, unless the budget is tight. */
  private static final int SORTED_NOTES = 1 << 18;

  /** The least notes that are worth a set. */
  private static final int LEAST_NOTES = 16;

  /** A bit set has at most this many bits for each note that it replaces. */
  private static final int BITS_PER_NOTE = 256;

  private static final long[][] NO_SETS = {};

  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private final ValueCodes coder;
  private final CodeNotes notes;

  /** The set of each group, which may be empty. No note has a code that its group's set covers. */
  private long[][] sets = NO_SETS;

  /** The code of the first bit of every set. */
  private long base;

  private long limit = FIRST_LIMIT;

  GroupedDistinctCount(Worker worker, MemoryBudget.Lease lease) {
    this.worker = worker;
    this.lease = lease;
    this.coder = new ValueCodes(lease, worker);
    this.notes = new CodeNotes(lease);
  }

  @Override
  public void add(Input rows) {
    long[] codes = coder.of(rows.arguments()[0]);
    add(rows.groups(), codes, rows.groups().length);
    tidy(rows.groupCount());
  }

  private void add(int[] groups, long[] codes, int count) {
    notes.reserve(count);
    long[][] all = sets;
    int lastGroup = NONE;
    long lastCode = ValueCodes.NULL;
    for (int i = 0; i < count; i++) {
      int group = groups[i];
      long code = codes[i];
      long word = (code - base) >>> 6;
      if (group < all.length && word < all[group].length) {
        all[group][(int) word] |= 1L << code;
      } else if (code != ValueCodes.NULL && (code != lastCode || group != lastGroup)) {
        notes.add(group, code);
        lastGroup = group;
        lastCode = code;
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] numbers, int groupCount) {
    GroupedDistinctCount later = (GroupedDistinctCount) part;
    LongUnaryOperator translation = coder.adopt(later.coder);
    base = sets.length == 0 ? later.base : base;
    boolean alike = base == later.base && ValueCodes.isPlain(base);
    for (int group = 0; group < Math.min(numbers.length, later.sets.length); group++) {
      long[] theirs = later.sets[group];
      if (alike && theirs.length > 0) {
        long[] set = widen(numbers[group], theirs.length, groupCount);
        for (int word = 0; word < theirs.length; word++) {
          set[word] |= theirs[word];
        }
      } else {
        later.noteBits(group);
      }
      worker.spend(theirs.length);
    }
    moveCoveredNotes();
    later.notes.translate(numbers, translation);
    add(later.notes.groups(), later.notes.codes(), later.notes.size());
    worker.spend(later.notes.size());
    tidy(groupCount);
  }

  @Override
  public Vector results(int groupCount) {
    if (notes.size() >= LEAST_NOTES) {
      makeSets(groupCount);
    }
    long[] counts = notes.dropRepeats(groupCount, worker);
    for (int group = 0; group < Math.min(groupCount, sets.length); group++) {
      for (long word : sets[group]) {
        counts[group] += Long.bitCount(word);
      }
    }
    return LongVector.integers(counts);
  }

  private void tidy(int groupCount) {
    if (notes.size() > limit && notes.size() > groupCount) {
      makeSets(groupCount);
      int before = notes.size();
      if (before > SORTED_NOTES || notes.bytes() > worker.inFlight().allowance()) {
        notes.dropRepeats(groupCount, worker);
      }
      // If few were repeats, the next try comes later.
      limit = Math.max(FIRST_LIMIT, (notes.size() > before / 2 ? 8L : 2L) * notes.size());
    }
  }

  /** Gives a set, or a longer one, to each group whose notes pay for it. */
  private void makeSets(int groupCount) {
    int[] groups = notes.groups();
    long[] codes = notes.codes();
    base = sets.length == 0 ? codes[0] & -(1L << Integer.SIZE) : base;
    int[] counts = new int[groupCount];
    int[] words = new int[groupCount];
    for (int i = 0, size = notes.size(); i < size; i++) {
      long offset = codes[i] - base;
      if (offset >>> Integer.SIZE == 0) {
        counts[groups[i]]++;
        words[groups[i]] = Math.max(words[groups[i]], 1 + (int) (offset >>> 6));
      }
    }
    boolean any = false;
    for (int group = 0; group < groupCount; group++) {
      int had = group < sets.length ? sets[group].length : 0;
      if (counts[group] >= LEAST_NOTES
          && (long) Long.SIZE * (words[group] - had) <= (long) BITS_PER_NOTE * counts[group]) {
        widen(group, words[group], groupCount);
        any = true;
      }
    }
    if (any) {
      moveCoveredNotes();
    }
    worker.spend(notes.size());
  }

  /** The set of a group, with at least so many words. */
  private long[] widen(int group, int words, int groupCount) {
    if (group >= sets.length) {
      int before = sets.length;
      lease.take((long) Long.BYTES * (groupCount - before));
      sets = Arrays.copyOf(sets, groupCount);
      Arrays.fill(sets, before, groupCount, LongArrays.EMPTY_ARRAY);
    }
    sets[group] = GroupedAccumulator.grown(sets[group], words, lease);
    return sets[group];
  }

  private void moveCoveredNotes() {
    int size = notes.size();
    notes.clear();
    add(notes.groups(), notes.codes(), size);
  }

  private void noteBits(int group) {
    long[] set = sets[group];
    for (int word = 0; word < set.length; word++) {
      notes.reserve(Long.bitCount(set[word]));
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        notes.add(group, base + (long) Long.SIZE * word + Long.numberOfTrailingZeros(bits));
      }
    }
  }
}
