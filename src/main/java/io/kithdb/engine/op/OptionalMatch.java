package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row its matches, or else one row in which the new variables are null.
 *
 * @param binds the new variables
 */
public record OptionalMatch(SubPipeline match, BitSet binds) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Merger merger = new Merger(in, next);
    return match.run(in, worker, merger) && merger.finish();
  }

  /** Puts the rows without a match among the matches, in the order of the input. */
  private final class Merger implements ChunkSink {
    private final Chunk in;
    private final ChunkSink next;

    /** The first row of the input that has not been given out. */
    private int unseen;

    Merger(Chunk in, ChunkSink next) {
      this.in = in;
      this.next = next;
    }

    @Override
    public boolean accept(Chunk matches) {
      long[] origins = match.origins(matches);
      int most = matches.size + (int) origins[matches.size - 1] + 1 - unseen;
      int[] inputRows = new int[most];
      int[] matchRows = new int[most];
      int count = 0;
      for (int i = 0; i < matches.size; i++) {
        for (; unseen < origins[i]; unseen++) {
          inputRows[count] = unseen;
          matchRows[count++] = NONE;
        }
        inputRows[count] = (int) origins[i];
        matchRows[count++] = i;
        unseen = (int) origins[i] + 1;
      }
      Chunk padded = count == matches.size ? matches : matches.select(matchRows, count);
      Chunk out = in.select(inputRows, count).withLazy(this::isNew, padded::find);
      return next.accept(weighed(out, padded.weights()));
    }

    boolean finish() {
      Chunk rest = in.slice(unseen, in.size);
      return rest.size == 0
          || next.accept(rest.withLazy(this::isNew, slot -> Vectors.repeat(null, rest.size)));
    }

    private boolean isNew(int slot) {
      return slot != Chunk.WEIGHT && binds.get(slot);
    }

    private Chunk weighed(Chunk out, long @Nullable [] ofMatches) {
      if (ofMatches == null) {
        return out;
      }
      long[] counts = new long[out.size];
      Arrays.setAll(counts, row -> Math.max(1, ofMatches[row]));
      return out.with(
          Chunk.WEIGHT, Operators.multiply(counts, out.weights(), out.size, match.at()));
    }
  }
}
