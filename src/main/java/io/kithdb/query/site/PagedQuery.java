package io.kithdb.query.site;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.ListMerge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A query for one page of a list that {@link Pages} names. Immutable.
 *
 * <p>A page costs the same at any depth. While the graph changes between two pages, a row that
 * stays in the list is neither skipped nor repeated. A cursor stays valid for good, and is no
 * secret: it holds the creation date and the id of the last row of its page.
 *
 * @param <T> a row
 */
public final class PagedQuery<T> implements Query<Page<T>> {
  /** The most rows in a page. */
  public static final int MAX_SIZE = 10_000;

  private static final int DEFAULT_SIZE = 20;

  private final PagedLists<T> source;
  private final int size;
  private final Position after;

  PagedQuery(PagedLists<T> source) {
    this(source, DEFAULT_SIZE, source.newestFirst ? Position.LAST : Position.FIRST);
  }

  private PagedQuery(PagedLists<T> source, int size, Position after) {
    this.source = source;
    this.size = size;
    this.after = after;
  }

  /**
   * The same page with up to a number of rows, in place of 20.
   *
   * @throws IllegalArgumentException unless the number is from 1 to {@link #MAX_SIZE}
   */
  public PagedQuery<T> size(int rows) {
    if (rows < 1 || rows > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the size of a page must be from 1 to " + MAX_SIZE + ": " + rows);
    }
    return new PagedQuery<>(source, rows, after);
  }

  /**
   * The page after the one whose {@link Page#next} gave a cursor.
   *
   * @throws IllegalArgumentException if the cursor is damaged, or comes from another list
   */
  public PagedQuery<T> after(String cursor) {
    return new PagedQuery<>(
        source, size, Position.parse(requireNonNull(cursor, "cursor"), source.name));
  }

  @Override
  public Page<T> run(Graph graph) {
    DatedTable table = source.table.apply(graph);
    int[] found =
        new ListMerge(
                table, source.lists.apply(graph), source.newestFirst, after.date(), after.id())
            .take(size + 1, graph.workers());
    List<T> rows = new ArrayList<>(Math.min(size, found.length));
    for (int i = 0; i < Math.min(size, found.length); i++) {
      rows.add(source.rows.of(graph, found[i]));
    }
    if (found.length <= size) {
      return new Page<>(rows, Optional.empty());
    }
    Position last = new Position(table.creationDate(found[size - 1]), table.id(found[size - 1]));
    return new Page<>(rows, Optional.of(last.toCursor(source.name)));
  }

  @Override
  public String toString() {
    return "a page of " + source.name;
  }

  /**
   * A list to page through, which is the union of some lists of a table.
   *
   * @param name tells its cursors from those of other lists, so it never changes
   */
  record PagedLists<T>(
      String name,
      Function<Graph, DatedTable> table,
      Function<Graph, List<? extends Rows>> lists,
      boolean newestFirst,
      RowMaker<T> rows) {}

  interface RowMaker<T> {
    T of(Graph graph, int row);
  }
}
