package io.kithdb.engine.kernel;

import io.kithdb.column.Automaton;
import io.kithdb.column.SymbolScanner;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.regex.LetterCase;
import io.kithdb.engine.regex.RegexNode;
import io.kithdb.engine.regex.RegexParser;
import io.kithdb.engine.regex.TextAutomaton;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search for some patterns that many rows share, of which any may match. They become a
 * {@link TextAutomaton}, which reads stored texts without decoding them.
 */
final class PatternSearcher {
  /** The rows that a thread must have seen with one pattern to make an automaton of it. */
  private static final int ROWS_PER_AUTOMATON = 256;

  /** And to remember what each symbol of a column gives. */
  private static final int ROWS_PER_SCANNER = 4096;

  private final BinaryOperation operator;
  private final LetterCase letterCase;
  private final List<String> patterns;
  private final UnaryOperator<Vector> otherwise;
  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private long rows;
  private boolean tried;
  private @Nullable TextAutomaton automaton;
  private @Nullable SymbolScanner scanner;
  private @Nullable SymbolAnswers symbols;
  private @Nullable AddressAnswers addresses;

  /** The function tests the texts for which an automaton does not pay, or cannot decide. */
  PatternSearcher(
      BinaryOperation operator,
      LetterCase letterCase,
      List<String> patterns,
      UnaryOperator<Vector> otherwise,
      Worker worker) {
    this.operator = operator;
    this.letterCase = letterCase;
    this.patterns = patterns;
    this.otherwise = otherwise;
    this.worker = worker;
    this.lease = worker.budget().lease();
  }

  Vector test(TextVector texts) {
    rows += texts.size;
    if (texts instanceof StoredTextVector stored
        && rows >= ROWS_PER_SCANNER
        && SymbolScanner.MAX_BYTES <= NodeMemo.maxBytes(worker)) {
      UnaryOperator<Vector> search = rest -> search((TextVector) rest);
      return stored.holdsAddresses()
          ? addresses().test(stored, search, worker)
          : symbols(stored).test(stored, search, worker);
    }
    return search(texts);
  }

  void release() {
    lease.release();
  }

  private Vector search(TextVector texts) {
    // Plain bytes, also those made from a number, are searched faster by words of eight.
    boolean pays =
        operator == BinaryOperation.MATCHES
            || letterCase != LetterCase.AS_IS
            || patterns.size() > 1
            || (scanner != null
                && texts instanceof StoredTextVector stored
                && stored.references[0] > 0);
    TextAutomaton made = pays && rows >= ROWS_PER_AUTOMATON ? automaton() : null;
    return made == null ? otherwise.apply(texts) : run(made, texts);
  }

  private Vector run(TextAutomaton matcher, TextVector texts) {
    long[] truths = new long[texts.size];
    long[] references =
        scanner != null && texts instanceof StoredTextVector stored && scanner.reads(stored.heap)
            ? stored.references
            : null;
    IntArrayList undecided = new IntArrayList(0);
    Utf8Slice text = new Utf8Slice();
    texts.prefetch(0, texts.size);
    int state = Automaton.UNDECIDED;
    for (int i = 0; i < texts.size; i++) {
      if (texts.isNull(i)) {
        truths[i] = LongVector.NULL;
        continue;
      } else if (i == 0 || !texts.repeats(i)) {
        state =
            scanner != null && references != null && references[i] > 0
                ? scanner.run(references[i])
                : Automaton.UNDECIDED;
        if (state == Automaton.UNDECIDED) {
          texts.read(i, text);
          state = matcher.run(Automaton.START, text.bytes(), text.from(), text.to());
          worker.spend(text.length() / Integer.BYTES);
        } else {
          worker.spend(texts.length(i) / Integer.BYTES);
        }
      }
      truths[i] = matcher.accepts(state) ? 1 : 0;
      if (state == Automaton.UNDECIDED) {
        undecided.add(i);
      }
    }
    if (!undecided.isEmpty()) {
      Vector answers = otherwise.apply(texts.keep(undecided.elements(), undecided.size()));
      for (int i = 0; i < undecided.size(); i++) {
        truths[undecided.getInt(i)] = Truths.of((Boolean) answers.get(i));
      }
    }
    return LongVector.booleans(truths);
  }

  private AddressAnswers addresses() {
    if (addresses == null) {
      lease.take(AddressAnswers.BYTES);
      addresses = new AddressAnswers();
    }
    return addresses;
  }

  /** Starts afresh if the texts are of another column than the last ones. */
  private SymbolAnswers symbols(StoredTextVector texts) {
    if (symbols == null || !symbols.suits(texts)) {
      lease.release();
      addresses = null;
      lease.take(SymbolAnswers.BYTES);
      symbols = new SymbolAnswers(texts.heap);
      TextAutomaton made = automaton();
      scanner = made == null ? null : new SymbolScanner(texts.heap, made, lease::take);
    }
    return symbols;
  }

  private @Nullable TextAutomaton automaton() {
    if (!tried && patterns.stream().allMatch(Utf8Slice::canEncode)) {
      RegexNode tree =
          operator == BinaryOperation.MATCHES
              ? RegexParser.parse(patterns.get(0))
              : RegexNode.around(
                  patterns,
                  operator != BinaryOperation.STARTS_WITH,
                  operator != BinaryOperation.ENDS_WITH);
      automaton = tree == null ? null : TextAutomaton.of(tree, letterCase, worker::spend);
    }
    tried = true;
    return automaton;
  }
}
