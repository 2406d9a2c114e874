package io.kithdb.engine.match;

import io.kithdb.column.LongColumn;
import io.kithdb.column.TaggedColumn;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.kernel.DateUnit;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.ValueTag;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the bounds of a table's pages which of them have no row that passes some tests. It
 * knows only the columns that are not declared.
 */
public final class PageFilter {
  private static final int PAGE_ROWS = LongColumn.PAGE_ROWS;

  private final List<NumberRange> ranges = new ArrayList<>();

  /** Takes a value for each test. */
  public PageFilter(
      StoredGraph graph, NodeTable table, List<PropertyTest> tests, @Nullable Object[] values) {
    DynamicPart part = graph.version().dynamic();
    for (int i = 0; i < tests.size(); i++) {
      PropertyTest test = tests.get(i);
      if (test.kind() != PropertyTest.TestKind.LABEL) {
        if (graph.model().property(table, test.name()) == null) {
          ranges.add(range(part.property(table, test.name()), test, values[i], graph.model()));
        }
      } else if (!table.label().equals(test.name())
          && part.schema().marks(table).find(test.name()) >= 0) {
        ranges.add(NumberRange.any(part.marks(table, test.name())));
      }
    }
  }

  /** False only if none of the rows from one to another passes. */
  boolean mayPass(int first, int last) {
    for (int row = first - first % PAGE_ROWS; row <= last; row += PAGE_ROWS) {
      if (mayPass(row)) {
        return true;
      }
    }
    return false;
  }

  /** The number of a table's rows in the pages that it leaves. */
  public int rowsLeft(int rows) {
    int left = 0;
    for (int row = 0; row < rows; row += PAGE_ROWS) {
      left += mayPass(row) ? Math.min(PAGE_ROWS, rows - row) : 0;
    }
    return left;
  }

  private boolean mayPass(int row) {
    for (NumberRange range : ranges) {
      if (!range.cells.pageMayHold(row, range.tag.code(), range.least, range.most)) {
        return false;
      }
    }
    return true;
  }

  /** A range that takes in the values which pass, among those of one tag. */
  private static NumberRange range(
      PropertyColumn column, PropertyTest test, @Nullable Object value, GraphModel model) {
    Comparison comparison = test.kind().comparison();
    if (comparison == null || value == null) {
      return NumberRange.any(column);
    } else if (test.unit() != DateUnit.MILLISECOND || Kind.of(value) == Kind.DATETIME) {
      // The day and the year of a local datetime are those of its number in UTC.
      boolean isLocal =
          test.unit() != DateUnit.MILLISECOND
              && column.cells().tagMask() == ValueTag.LOCAL_DATETIME.bit();
      return test.unit().isComparable(value, model)
          ? new NumberRange(
              column.cells(),
              isLocal ? ValueTag.LOCAL_DATETIME : ValueTag.DATETIME,
              test.unit().first(comparison, value),
              test.unit().end(comparison, value) - 1)
          : NumberRange.any(column);
    } else if (value instanceof String word && comparison == Comparison.EQUAL) {
      int code = DictionaryVector.codeOf(column.words(), word);
      return new NumberRange(column.cells(), ValueTag.WORD, code, code);
    }
    ValueTag tag = ValueTag.holding(value);
    if (!tag.isPlain()) {
      return NumberRange.any(column);
    }
    // The two zeros of floats are neighbours, and equal.
    long number = tag.unbox(value);
    long slack = tag == ValueTag.FLOAT ? 1 : 0;
    return new NumberRange(
        column.cells(),
        tag,
        comparison.holds(-1) ? Long.MIN_VALUE : number - slack,
        comparison.holds(1) ? Long.MAX_VALUE : number + slack);
  }

  private record NumberRange(TaggedColumn cells, ValueTag tag, long least, long most) {
    static NumberRange any(PropertyColumn column) {
      return new NumberRange(column.cells(), ValueTag.INTEGER, Long.MIN_VALUE, Long.MAX_VALUE);
    }
  }
}
