package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Automaton;
import io.kithdb.column.SymbolScanner;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.regex.LetterCase;
import io.kithdb.engine.regex.RegexNode;
import io.kithdb.engine.regex.RegexParser;
import io.kithdb.engine.regex.TextAutomaton;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * STARTS WITH, ENDS WITH, CONTAINS and {@code =~} on bytes, also of a text in lower or upper case.
 * A pattern that many rows share becomes a {@link TextAutomaton}, which reads stored texts without
 * decoding them.
 */
final class TextSearch implements Kernel {
  static final Set<BinaryOperation> OPERATORS =
      EnumSet.of(
          BinaryOperation.STARTS_WITH,
          BinaryOperation.ENDS_WITH,
          BinaryOperation.CONTAINS,
          BinaryOperation.MATCHES);

  /** The rows that a thread must have seen with one pattern to make an automaton of it. */
  private static final int ROWS_PER_AUTOMATON = 256;

  /** And to remember what each symbol of a column gives. */
  private static final int ROWS_PER_SCANNER = 4096;

  private static final int MAX_PATTERNS = 8;

  private final BinaryOperation operator;
  private final LetterCase letterCase;
  private final Rowwise general;

  TextSearch(BinaryOperation operator, LetterCase letterCase, Rowwise general) {
    this.operator = operator;
    this.letterCase = letterCase;
    this.general = general;
  }

  /** The case that an expression gives to the text that it reads. */
  static LetterCase caseOf(Expr subject) {
    if (!(subject instanceof Expr.Call call)) {
      return LetterCase.AS_IS;
    }
    return switch (call.function()) {
      case TO_LOWER, LOWER -> LetterCase.LOWER;
      case TO_UPPER, UPPER -> LetterCase.UPPER;
      default -> LetterCase.AS_IS;
    };
  }

  @Override
  public @Nullable Vector apply(Vector[] operands, int count, Worker worker) {
    if (!(operands[0] instanceof TextVector texts) || count == 1) {
      return null;
    }
    if (texts.size < count
        || count < KernelCall.MIN_ROWS
        || !(Kernel.scalar(operands[1]) instanceof String pattern)) {
      return search(texts, operands[1], count, worker);
    }
    Searcher searcher = worker.state(this, Searchers.class, Searchers::new).find(pattern, worker);
    Vector one = Vectors.repeat(pattern, 1);
    searcher.rows += count;
    if (texts instanceof StoredTextVector stored
        && searcher.rows >= ROWS_PER_SCANNER
        && SymbolScanner.MAX_BYTES <= NodeMemo.maxBytes(worker)) {
      return searcher
          .symbols(stored)
          .test(stored, rest -> searcher.test((TextVector) rest, one), worker);
    }
    return searcher.test(texts, one);
  }

  private @Nullable Vector search(TextVector texts, Vector sought, int count, Worker worker) {
    TextVector parts = operator == BinaryOperation.MATCHES ? null : TextVector.of(sought);
    if (parts == null) {
      return null;
    }
    TextVector cased =
        letterCase == LetterCase.AS_IS
            ? texts
            : TextFunctions.withCase(texts, letterCase == LetterCase.UPPER, worker);
    return searchBytes(cased, parts, count, worker);
  }

  private @Nullable Vector searchBytes(
      TextVector texts, TextVector parts, int count, Worker worker) {
    long[] truths = worker.pool().longs(count);
    Utf8Slice text = new Utf8Slice();
    Utf8Slice part = new Utf8Slice();
    int textMask = Kernel.mask(texts);
    int partMask = Kernel.mask(parts);
    for (int i = 0, textRow = NONE, partRow = NONE; i < count; i++) {
      int row = i & textMask;
      if (texts.isNull(row) || parts.isNull(i & partMask)) {
        truths[i] = LongVector.NULL;
        continue;
      }
      if (partRow != (i & partMask)) {
        partRow = i & partMask;
        if (parts.read(partRow, part).length() > TextFunctions.MAX_PART
            && operator == BinaryOperation.CONTAINS) {
          return null;
        }
      }
      if (operator == BinaryOperation.STARTS_WITH) {
        truths[i] = texts.readStart(row, part.length(), text).holdsAt(text.from(), part) ? 1 : 0;
      } else {
        if (textRow != row && !(row > 0 && textRow == row - 1 && texts.repeats(row))) {
          texts.read(row, text);
        }
        textRow = row;
        boolean holds =
            operator == BinaryOperation.CONTAINS
                ? text.indexOf(part, text.from()) >= 0
                : text.holdsAt(text.to() - part.length(), part);
        truths[i] = holds ? 1 : 0;
      }
      worker.spend(text.length() / Long.BYTES);
    }
    return Truths.vector(truths, count);
  }

  /** The few texts that the automaton cannot decide go the general way. */
  private Vector run(
      TextAutomaton automaton,
      @Nullable SymbolScanner scanner,
      TextVector texts,
      Vector pattern,
      Worker worker) {
    long[] truths = new long[texts.size];
    long[] references =
        scanner != null
                && texts instanceof StoredTextVector stored
                && scanner.reads(stored.column.text())
            ? stored.references
            : null;
    IntArrayList undecided = new IntArrayList(0);
    Utf8Slice text = new Utf8Slice();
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
          state = automaton.run(Automaton.START, text.bytes(), text.from(), text.to());
        }
        worker.spend(texts.length(i) / Integer.BYTES);
      }
      truths[i] = automaton.accepts(state) ? 1 : 0;
      if (state == Automaton.UNDECIDED) {
        undecided.add(i);
      }
    }
    if (!undecided.isEmpty()) {
      Vector[] rest = {texts.keep(undecided.elements(), undecided.size()), pattern};
      Vector answers = general.apply(rest, undecided.size(), worker);
      for (int i = 0; i < undecided.size(); i++) {
        truths[undecided.getInt(i)] = Truths.of((Boolean) answers.get(i));
      }
    }
    return LongVector.booleans(truths);
  }

  /** What one thread has made of the last patterns. */
  private final class Searchers {
    private final Map<String, Searcher> byPattern = new HashMap<>();

    Searcher find(String pattern, Worker worker) {
      if (byPattern.size() == MAX_PATTERNS && !byPattern.containsKey(pattern)) {
        byPattern.values().forEach(searcher -> searcher.lease.release());
        byPattern.clear();
      }
      return byPattern.computeIfAbsent(pattern, any -> new Searcher(pattern, worker));
    }
  }

  private final class Searcher {
    final MemoryBudget.Lease lease;
    long rows;
    private final String pattern;
    private final Worker worker;
    private boolean tried;
    private @Nullable TextAutomaton automaton;
    private @Nullable SymbolScanner scanner;
    private @Nullable SymbolAnswers symbols;

    Searcher(String pattern, Worker worker) {
      this.lease = worker.budget().lease();
      this.pattern = pattern;
      this.worker = worker;
    }

    Vector test(TextVector texts, Vector one) {
      // Plain bytes are searched faster by words of eight, and a prefix decodes next to nothing.
      boolean pays =
          operator == BinaryOperation.MATCHES
              || letterCase != LetterCase.AS_IS
              || (operator != BinaryOperation.STARTS_WITH
                  && scanner != null
                  && texts instanceof StoredTextVector);
      TextAutomaton made = pays && rows >= ROWS_PER_AUTOMATON ? automaton() : null;
      if (made != null) {
        return run(made, scanner, texts, one, worker);
      }
      Vector truths = search(texts, one, texts.size, worker);
      return truths != null ? truths : general.apply(new Vector[] {texts, one}, texts.size, worker);
    }

    /** Starts afresh if the texts are of another column than the last ones. */
    SymbolAnswers symbols(StoredTextVector texts) {
      if (symbols == null || !symbols.suits(texts)) {
        lease.release();
        lease.take(SymbolAnswers.BYTES);
        symbols = new SymbolAnswers(texts.column);
        TextAutomaton made = automaton();
        scanner = made == null ? null : new SymbolScanner(texts.column.text(), made, lease::take);
      }
      return symbols;
    }

    private @Nullable TextAutomaton automaton() {
      if (!tried && Utf8Slice.canEncode(pattern)) {
        tried = true;
        RegexNode tree =
            operator == BinaryOperation.MATCHES
                ? RegexParser.parse(pattern)
                : RegexNode.around(
                    pattern,
                    operator != BinaryOperation.STARTS_WITH,
                    operator != BinaryOperation.ENDS_WITH);
        automaton = tree == null ? null : TextAutomaton.of(tree, letterCase, worker::spend);
      }
      return automaton;
    }
  }
}
