package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Some rows, with a vector for each variable's slot.
 *
 * <p>A step copies nothing: its chunk points at the one that it came from, and says which of that
 * one's rows it has. A column is gathered when it is first read, so one that nobody reads costs
 * nothing. Threads may share a chunk; at worst two of them gather the same column.
 */
public abstract class Chunk {
  /** The most rows that a step puts into one chunk. */
  public static final int ROWS = 2048;

  /** The slot that says how many equal rows each row stands for. Without it, each is one. */
  public static final int WEIGHT = -1;

  /** A slot for a column that one step needs for itself, and passes to no other. */
  public static final int SCRATCH = -2;

  /** One row without variables, from which every query starts. */
  public static final Chunk UNIT =
      new Chunk(1) {
        @Override
        public @Nullable Vector find(int slot) {
          return null;
        }
      };

  public final int size;

  private Chunk(int size) {
    this.size = size;
  }

  /** Any number of rows with only some columns. */
  public static Chunk of(int[] slots, Vector[] columns, int size) {
    return UNIT.repeat(0, size).with(slots, columns);
  }

  /** The vector of a slot, or null if it is not bound. */
  public abstract @Nullable Vector find(int slot);

  /** The vector of a slot that is bound. */
  public final Vector column(int slot) {
    return requireNonNull(find(slot));
  }

  /** The vector of a slot that is bound, or its one value if all rows are known to share it. */
  public final Vector compactColumn(int slot) {
    Vector one = size == 1 ? null : shared(slot);
    return one != null ? one : column(slot);
  }

  /** The weight of each row, or null if each is 1. */
  public final long @Nullable [] weights() {
    return find(WEIGHT) instanceof LongVector weights ? weights.values : null;
  }

  /** These rows with one more column. Null unbinds the slot. */
  public final Chunk with(int slot, @Nullable Vector values) {
    return new Extended(this) {
      @Override
      boolean binds(int wanted) {
        return wanted == slot;
      }

      @Override
      public @Nullable Vector find(int wanted) {
        return wanted == slot ? values : parent.find(wanted);
      }
    };
  }

  /** These rows with one more column, all of whose values are that of a vector of one. */
  public final Chunk withShared(int slot, Vector one) {
    Chunk column = UNIT.with(slot, one).repeat(0, size);
    return new Extended(this) {
      @Override
      boolean binds(int wanted) {
        return wanted == slot;
      }

      @Override
      public @Nullable Vector find(int wanted) {
        return (wanted == slot ? column : parent).find(wanted);
      }

      @Override
      @Nullable Vector shared(int wanted) {
        return wanted == slot ? one : parent.shared(wanted);
      }
    };
  }

  /** These rows with more columns. */
  public final Chunk with(int[] slots, Vector[] columns) {
    return new Extended(this) {
      @Override
      boolean binds(int wanted) {
        return placeOf(wanted) >= 0;
      }

      @Override
      public @Nullable Vector find(int wanted) {
        int place = placeOf(wanted);
        return place >= 0 ? columns[place] : parent.find(wanted);
      }

      private int placeOf(int wanted) {
        for (int i = 0; i < slots.length; i++) {
          if (slots[i] == wanted) {
            return i;
          }
        }
        return NONE;
      }
    };
  }

  /** These rows with more columns, each of which is computed if it is read. */
  public final Chunk withLazy(IntPredicate slots, IntFunction<@Nullable Vector> columns) {
    Chunk lazy =
        new Caching(size) {
          @Override
          @Nullable Vector compute(int slot) {
            return columns.apply(slot);
          }
        };
    return new Extended(this) {
      @Override
      boolean binds(int wanted) {
        return slots.test(wanted);
      }

      @Override
      public @Nullable Vector find(int wanted) {
        return slots.test(wanted) ? lazy.find(wanted) : parent.find(wanted);
      }
    };
  }

  /** The rows at some indexes, which may repeat. A negative one gives a row of nulls. */
  public final Chunk select(int[] indexes, int count) {
    return new Selected(this, indexes, count, false);
  }

  /** {@link #select} for indexes that ascend strictly, of which none is negative. */
  public final Chunk keep(int[] indexes, int count) {
    assert NodeVector.ascend(indexes, count) : "rows to keep must ascend";
    return count == size ? this : new Selected(this, indexes, count, true);
  }

  /** The rows {@code [from, to)}. */
  public final Chunk slice(int from, int to) {
    return to - from == size ? this : keep(Selections.range(from, to - from), to - from);
  }

  /** One of the rows, a number of times. */
  public final Chunk repeat(int index, int count) {
    return size == 1 && count == 1 ? this : new Repeated(this, index, count);
  }

  /** The value of a slot as a vector of one, if all rows are known to share it. */
  @Nullable Vector shared(int slot) {
    return size == 1 ? find(slot) : null;
  }

  /** The values of a slot at some indexes, which need not gather it for the other rows. */
  @Nullable Vector pick(int slot, int[] indexes, int count, boolean ascending) {
    Vector all = find(slot);
    if (all == null) {
      return null;
    }
    return ascending ? all.keep(indexes, count) : all.gather(indexes, count);
  }

  private abstract static class Extended extends Chunk {
    final Chunk parent;

    Extended(Chunk parent) {
      super(parent.size);
      this.parent = parent;
    }

    abstract boolean binds(int slot);

    @Override
    @Nullable Vector shared(int slot) {
      return binds(slot) ? super.shared(slot) : parent.shared(slot);
    }

    @Override
    final @Nullable Vector pick(int slot, int[] indexes, int count, boolean ascending) {
      return binds(slot)
          ? super.pick(slot, indexes, count, ascending)
          : parent.pick(slot, indexes, count, ascending);
    }
  }

  private static final class Selected extends Caching {
    private final Chunk parent;
    private final int[] indexes;
    private final boolean ascending;

    Selected(Chunk parent, int[] indexes, int count, boolean ascending) {
      super(count);
      this.parent = parent;
      this.indexes = indexes;
      this.ascending = ascending;
    }

    @Override
    @Nullable Vector compute(int slot) {
      return parent.pick(slot, indexes, size, ascending);
    }

    @Override
    @Nullable Vector shared(int slot) {
      if (size == 1) {
        return find(slot);
      }
      Vector one = parent.shared(slot);
      return one == null || (!ascending && NodeVector.anyNull(indexes, size)) ? null : one;
    }

    /** For a few of the rows, the two selections are composed and this level is skipped. */
    @Override
    @Nullable Vector pick(int slot, int[] picked, int count, boolean inOrder) {
      if (count > size / 2 || entryOf(slot) != null) {
        return super.pick(slot, picked, count, inOrder);
      }
      int[] composed = Selections.ints(indexes, picked, count, NONE);
      return parent.pick(slot, composed, count, ascending && inOrder);
    }
  }

  private static final class Repeated extends Caching {
    private final Chunk parent;
    private final int index;

    Repeated(Chunk parent, int index, int count) {
      super(count);
      this.parent = parent;
      this.index = index;
    }

    @Override
    @Nullable Vector compute(int slot) {
      return times(slot, size);
    }

    @Override
    @Nullable Vector shared(int slot) {
      Vector one = parent.shared(slot);
      return one != null ? one : times(slot, 1);
    }

    @Override
    @Nullable Vector pick(int slot, int[] indexes, int count, boolean ascending) {
      return ascending || !NodeVector.anyNull(indexes, count)
          ? times(slot, count)
          : super.pick(slot, indexes, count, false);
    }

    private @Nullable Vector times(int slot, int count) {
      Vector all = parent.find(slot);
      return all == null ? null : all.repeat(index, count);
    }
  }

  private abstract static class Caching extends Chunk {
    /** Entries and vectors have only final fields, so a race on this one is harmless. */
    private @Nullable KnownColumn known;

    Caching(int size) {
      super(size);
    }

    abstract @Nullable Vector compute(int slot);

    final @Nullable KnownColumn entryOf(int slot) {
      KnownColumn entry = known;
      while (entry != null && entry.slot != slot) {
        entry = entry.next;
      }
      return entry;
    }

    @Override
    public final @Nullable Vector find(int slot) {
      KnownColumn entry = entryOf(slot);
      if (entry != null) {
        return entry.values;
      }
      Vector values = compute(slot);
      known = new KnownColumn(slot, values, known);
      return values;
    }
  }

  private record KnownColumn(int slot, @Nullable Vector values, @Nullable KnownColumn next) {}
}
