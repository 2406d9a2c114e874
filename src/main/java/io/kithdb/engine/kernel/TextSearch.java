package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.regex.LetterCase;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * STARTS WITH, ENDS WITH, CONTAINS and {@code =~} on bytes, also of a text in lower or upper case.
 * A pattern that many rows share gets a {@link PatternSearcher}.
 */
final class TextSearch implements Kernel {
  static final Set<BinaryOperation> OPERATORS =
      EnumSet.of(
          BinaryOperation.STARTS_WITH,
          BinaryOperation.ENDS_WITH,
          BinaryOperation.CONTAINS,
          BinaryOperation.MATCHES);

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
    if (operands[0] instanceof DictionaryVector words
        && count > 1
        && words.size == count
        && operator != BinaryOperation.MATCHES
        && letterCase == LetterCase.AS_IS
        && Kernel.scalar(operands[1]) instanceof String part
        && part.length() <= TextFunctions.MAX_PART
        && Utf8Slice.canEncode(part)) {
      return searchWords(words, part, worker);
    }
    // An automaton saves more than it costs to turn strings into bytes.
    Vector subjects =
        operator == BinaryOperation.MATCHES
                && operands[0] instanceof ObjectVector
                && operands[0].size >= KernelCall.MIN_ROWS
            ? TextVector.of(operands[0])
            : operands[0];
    if (!(subjects instanceof TextVector texts) || count == 1) {
      return null;
    }
    if (texts.size < count
        || count < KernelCall.MIN_ROWS
        || !(Kernel.scalar(operands[1]) instanceof String pattern)) {
      return search(texts, operands[1], count, worker);
    }
    return worker.state(this, Searchers.class, Searchers::new).find(pattern, worker).test(texts);
  }

  private Vector searchWords(DictionaryVector words, String part, Worker worker) {
    long[] truths = worker.pool().longs(words.size);
    for (int i = 0; i < words.size; i++) {
      String word = words.get(i);
      if (word == null) {
        truths[i] = LongVector.NULL;
      } else if (operator == BinaryOperation.CONTAINS) {
        truths[i] = word.contains(part) ? 1 : 0;
        worker.spend(word.length() / Long.BYTES);
      } else {
        truths[i] =
            word.startsWith(
                    part,
                    operator == BinaryOperation.STARTS_WITH ? 0 : word.length() - part.length())
                ? 1
                : 0;
      }
    }
    return Truths.vector(truths, words.size);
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
    texts.prefetch(0, texts.size);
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

  /** What one thread has made of the last patterns. */
  private final class Searchers {
    private final Map<String, PatternSearcher> byPattern = new HashMap<>();

    PatternSearcher find(String pattern, Worker worker) {
      if (byPattern.size() == MAX_PATTERNS && !byPattern.containsKey(pattern)) {
        byPattern.values().forEach(PatternSearcher::release);
        byPattern.clear();
      }
      return byPattern.computeIfAbsent(pattern, any -> open(pattern, worker));
    }

    private PatternSearcher open(String pattern, Worker worker) {
      Vector one = Vectors.repeat(pattern, 1);
      UnaryOperator<Vector> plainly =
          texts -> {
            Vector truths = search((TextVector) texts, one, texts.size, worker);
            return truths != null
                ? truths
                : general.apply(new Vector[] {texts, one}, texts.size, worker);
          };
      return new PatternSearcher(operator, letterCase, List.of(pattern), plainly, worker);
    }
  }
}
