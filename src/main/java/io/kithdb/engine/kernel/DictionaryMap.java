package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Dictionary;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.CypherException;
import org.jspecify.annotations.Nullable;

/**
 * One thread's results of an operation for all words of a dictionary. It is computed once the rows
 * so far outnumber the words, if the other operands stay the same. Results that are strings are
 * words of a new dictionary, which all threads of the run share.
 */
final class DictionaryMap {
  private static final int ROWS_PER_WORD = 2;

  private final Invariants others = new Invariants();
  private final MemoryBudget.Lease lease;
  private @Nullable Dictionary dictionary;
  private @Nullable Vector byCode;
  private long rows;
  private boolean tried;

  private DictionaryMap(Worker worker) {
    lease = worker.budget().lease();
  }

  /** The results, or null unless only one operand varies, which has words that are worth it. */
  static @Nullable Vector apply(KernelCall call, Vector[] operands, int count, Worker worker) {
    int place = Invariants.onlyVarying(operands);
    if (place == NONE || !(operands[place] instanceof DictionaryVector words)) {
      return null;
    }
    DictionaryMap map = worker.state(call, DictionaryMap.class, () -> new DictionaryMap(worker));
    if (map.others.change(operands) || map.dictionary != words.dictionary) {
      map.restart(words.dictionary);
    }
    map.rows += count;
    int size = words.dictionary.size();
    if (!map.tried && size > 1 && map.rows >= (long) ROWS_PER_WORD * size) {
      map.tried = true;
      Vector[] all = operands.clone();
      all[place] = new DictionaryVector(words.dictionary, Selections.range(0, size), size);
      map.compute(call, all, size, worker);
    }
    return map.byCode == null ? null : map.byCode.gather(words.codes, count);
  }

  private void restart(Dictionary words) {
    dictionary = words;
    byCode = null;
    rows = 0;
    tried = false;
    lease.release();
  }

  /** Gives up if the results are wide, or if a word fails, which no row need have. */
  private void compute(KernelCall call, Vector[] operands, int size, Worker worker) {
    InFlight memory = worker.inFlight();
    long mark = memory.mark();
    Vector results;
    try {
      results =
          memory.attempt(Chunk.UNIT.repeat(0, size), any -> call.compute(operands, size, worker));
    } catch (CypherException e) {
      results = null;
    }
    memory.releaseTo(mark);
    worker.pool().settle(null);
    if (results != null) {
      boolean mayBeStrings = results instanceof TextVector || results instanceof ObjectVector;
      DictionaryVector words = mayBeStrings ? DictionaryVector.encode(results) : null;
      lease.take(words == null ? results.bytes() : words.dictionary.sizeInBytes());
      byCode = words == null ? results : shared(call, words, worker);
    }
  }

  /** The words in the dictionary of the first thread to get here, if that has the same ones. */
  private static Vector shared(KernelCall call, DictionaryVector words, Worker worker) {
    Dictionary first = worker.execution().agreed(call, Dictionary.class, words.dictionary);
    boolean same = first.size() == words.dictionary.size();
    for (int code = 0; same && code < first.size(); code++) {
      same = first.word(code).equals(words.dictionary.word(code));
    }
    return same ? new DictionaryVector(first, words.codes, words.size) : words;
  }
}
