package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation that needs all of its operands, which are computed for the whole chunk first. */
record KernelCall(List<VectorExpr> operands, @Nullable Kernel kernel, Rowwise general)
    implements VectorExpr {
  /** A dictionary is worth going through if a chunk has this many rows for each of its words. */
  private static final int ROWS_PER_WORD = 4;

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    InFlight memory = worker.inFlight();
    long before = memory.mark();
    Vector[] values = VectorExpr.evaluateAll(operands, chunk, worker);
    long withOperands = memory.mark();
    Vector results = apply(values, chunk, worker);
    memory.release(before, withOperands);
    return results;
  }

  private Vector apply(Vector[] values, Chunk chunk, Worker worker) {
    worker.spend(chunk.size);
    Vector results = kernel == null ? null : kernel.apply(values, worker);
    if (results != null) {
      return results;
    }
    DictionaryVector words = onlyVaryingWords(values);
    return words != null
        ? oncePerWord(values, words, worker)
        : general.apply(values, chunk.size, worker);
  }

  private static @Nullable DictionaryVector onlyVaryingWords(Vector[] values) {
    DictionaryVector found = null;
    for (Vector operand : values) {
      if (found == null
          && operand instanceof DictionaryVector words
          && words.dictionary.size() <= words.size / ROWS_PER_WORD) {
        found = words;
      } else if (!Kernel.isUniform(operand)) {
        return null;
      }
    }
    return found;
  }

  private Vector oncePerWord(Vector[] values, DictionaryVector words, Worker worker) {
    int[] placeOfWord = new int[words.dictionary.size()];
    Arrays.fill(placeOfWord, NONE);
    int[] firstRows = new int[placeOfWord.length];
    int[] places = new int[words.size];
    int distinct = 0;
    for (int row = 0; row < places.length; row++) {
      int word = words.codes[row];
      if (placeOfWord[word] == NONE) {
        firstRows[distinct] = row;
        placeOfWord[word] = distinct++;
      }
      places[row] = placeOfWord[word];
    }
    return general
        .apply(RowBuffer.gather(values, firstRows, distinct), distinct, worker)
        .gather(places, places.length);
  }
}
