package io.kithdb.engine.vector;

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

  /** The vector of a slot, or null if it is not bound. */
  public abstract @Nullable Vector find(int slot);

  /** The vector of a slot that is bound. */
  public final Vector column(int slot) {
    return requireNonNull(find(slot));
  }

  /** The weight of each row, or null if each is 1. */
  public final long @Nullable [] weights() {
    return find(WEIGHT) instanceof LongVector weights ? weights.values : null;
  }

  /** These rows with one more column. Null unbinds the slot. */
  public final Chunk with(int slot, @Nullable Vector values) {
    Chunk parent = this;
    return new Chunk(size) {
      @Override
      public @Nullable Vector find(int wanted) {
        return wanted == slot ? values : parent.find(wanted);
      }
    };
  }

  /** These rows with more columns. */
  public final Chunk with(int[] slots, Vector[] columns) {
    Chunk parent = this;
    return new Chunk(size) {
      @Override
      public @Nullable Vector find(int wanted) {
        for (int i = 0; i < slots.length; i++) {
          if (slots[i] == wanted) {
            return columns[i];
          }
        }
        return parent.find(wanted);
      }
    };
  }

  /** These rows with more columns, each of which is computed if it is read. */
  public final Chunk withLazy(IntPredicate slots, IntFunction<@Nullable Vector> columns) {
    Chunk parent = this;
    return new Caching(size) {
      @Override
      @Nullable Vector compute(int slot) {
        return slots.test(slot) ? columns.apply(slot) : parent.find(slot);
      }
    };
  }

  /** The rows at some indexes, which may repeat. A negative one gives a row of nulls. */
  public final Chunk select(int[] indexes, int count) {
    Chunk parent = this;
    return new Caching(count) {
      @Override
      @Nullable Vector compute(int slot) {
        Vector all = parent.find(slot);
        return all == null ? null : all.gather(indexes, count);
      }
    };
  }

  /** {@link #select} for indexes that ascend strictly. */
  public final Chunk keep(int[] indexes, int count) {
    return count == size ? this : select(indexes, count);
  }

  /** The rows {@code [from, to)}. */
  public final Chunk slice(int from, int to) {
    return to - from == size ? this : select(Selections.range(from, to - from), to - from);
  }

  /** One of the rows, a number of times. */
  public final Chunk repeat(int index, int count) {
    if (size == 1 && count == 1) {
      return this;
    }
    Chunk parent = this;
    return new Caching(count) {
      @Override
      @Nullable Vector compute(int slot) {
        Vector all = parent.find(slot);
        return all == null ? null : all.repeat(index, count);
      }
    };
  }

  private abstract static class Caching extends Chunk {
    /** Entries and vectors have only final fields, so a race on this one is harmless. */
    private @Nullable Entry known;

    Caching(int size) {
      super(size);
    }

    abstract @Nullable Vector compute(int slot);

    @Override
    public final @Nullable Vector find(int slot) {
      for (Entry entry = known; entry != null; entry = entry.next) {
        if (entry.slot == slot) {
          return entry.values;
        }
      }
      Vector values = compute(slot);
      known = new Entry(slot, values, known);
      return values;
    }
  }

  private record Entry(int slot, @Nullable Vector values, @Nullable Entry next) {}
}
