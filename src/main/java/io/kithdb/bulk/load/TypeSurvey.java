package io.kithdb.bulk.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.TaggedColumn;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.value.Kind;
import io.kithdb.value.ValueException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Infers the type of a column from all its cells: the first that every one of them spells, or else
 * that of strings. A number with a leading zero is a string, as a postal code is.
 */
final class TypeSurvey {
  private static final Map<Kind, Pattern> SPELLINGS = spellings();

  /**
   * So many cells in a row that spell a type make it likely that the column was meant to have it.
   */
  private static final int CELLS_THAT_SUGGEST = 3;

  private static final List<Kind> KINDS = List.copyOf(SPELLINGS.keySet());

  /** A bit for each of the kinds that the cells so far allow. */
  private final AtomicInteger possible = new AtomicInteger((1 << KINDS.size()) - 1);

  private volatile boolean hasValue;
  private volatile @Nullable String doubt;

  private final boolean guessesNulls;

  /** A survey in which what tools write for null fits every type, if that is asked for. */
  TypeSurvey(boolean guessesNulls) {
    this.guessesNulls = guessesNulls;
  }

  private static Map<Kind, Pattern> spellings() {
    String time = "\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?";
    Map<Kind, Pattern> all = new LinkedHashMap<>();
    all.put(Kind.INTEGER, Pattern.compile("-?(0|[1-9]\\d{0,18})"));
    all.put(
        Kind.FLOAT,
        Pattern.compile(
            "-?((0|[1-9]\\d{0,14})|((0|[1-9]\\d*)?\\.\\d+|(0|[1-9]\\d*)(?=[eE][+-]))([eE][+-]?\\d{1,3})?)"));
    all.put(Kind.BOOLEAN, Pattern.compile("(?i)true|false"));
    all.put(Kind.DATE, Pattern.compile("\\d{4}-\\d\\d-\\d\\d"));
    all.put(Kind.LOCAL_DATETIME, Pattern.compile(time));
    all.put(
        Kind.DATETIME, Pattern.compile(time + "(Z| ?UTC|[+-]\\d\\d(:?\\d\\d)?)(\\[[\\w/+-]+])?"));
    return all;
  }

  /** Takes note of some cells, on any thread. */
  void add(InputTable.InputBlock block, int column) {
    TextColumn cells = requireNonNull(block.text(column));
    int left = possible.get();
    int found = 0;
    for (int cell = 0; left != 0 && cell < cells.size(); cell++) {
      if (cells.start(cell) < cells.end(cell) && !(guessesNulls && cells.isNullMarker(cell))) {
        Kind fitting = KINDS.get(Integer.numberOfTrailingZeros(left));
        for (int rest = left; rest != 0; rest &= rest - 1) {
          left &=
              spells(KINDS.get(Integer.numberOfTrailingZeros(rest)), cells, cell)
                  ? -1
                  : ~Integer.lowestOneBit(rest);
        }
        if (left == 0 && (found >= CELLS_THAT_SUGGEST || hasValue)) {
          doubt =
              block
                  .error(
                      column,
                      cell,
                      "found "
                          + Records.show(cells.raw(cell))
                          + " after values of the type "
                          + fitting
                          + ", so the whole column is read as strings")
                  .getMessage();
        }
        found++;
      }
    }
    possible.accumulateAndGet(left, (one, other) -> one & other);
    if (found > 0) {
      hasValue = true;
    }
  }

  /**
   * A warning about the cell that made a column one of strings, if those before it had another
   * type.
   */
  Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  Kind type() {
    return hasValue && possible.get() != 0
        ? KINDS.get(Integer.numberOfTrailingZeros(possible.get()))
        : Kind.STRING;
  }

  private static boolean spells(Kind kind, TextColumn cells, int cell) {
    if (CellValues.plain(requireNonNull(CellValues.plainTag(kind)), cells, cell)
        != TaggedColumn.NULL) {
      return true;
    }
    String text = cells.raw(cell).strip();
    try {
      return text.isEmpty()
          || (requireNonNull(SPELLINGS.get(kind)).matcher(text).matches()
              && Kind.of(CellValues.parse(text, kind, null)) == kind);
    } catch (ValueException impossible) {
      return false;
    }
  }
}
