package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.Limit;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.SortedRows;
import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.FullTextIndex;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.PropertyIndex;
import io.kithdb.store.RowReader;
import io.kithdb.store.Version;
import io.kithdb.store.text.TextSegments;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * A new index or constraint, built and checked on a snapshot while commits go on. It follows them
 * by comparing the pages of two versions, so the writer's lock is needed only for the last few.
 */
public final class RuleBuild {
  private static final int PAGE_ROWS = LongColumn.PAGE_ROWS;

  private final SchemaRule rule;
  private final Workers workers;

  /** The last version that it has seen, with the rule and its index. */
  private @Nullable Version built;

  public RuleBuild(SchemaRule rule, Workers workers) {
    this.rule = rule;
    this.workers = workers;
  }

  SchemaRule rule() {
    return rule;
  }

  /**
   * Brings it up to a later version, and returns how many rows that took a look at.
   *
   * @throws UpdateRefusedException if the rule clashes with another, or the graph breaks it
   */
  public long follow(Version later) {
    List<Change> change = List.of(new DynamicChange.AddRule(rule));
    try {
      return catchUp(later);
    } catch (Refusal refusal) {
      throw refusal.at(change, 0);
    } catch (Limit.ExceededException exceeded) {
      throw Refusal.of(exceeded, change.get(0)).at(change, 0);
    }
  }

  /** A version with the rule. */
  Version addTo(Version later) {
    catchUp(later);
    return requireNonNull(built);
  }

  /** A version without a rule. */
  static Version drop(Version version, String name) {
    DynamicPart part = version.dynamic();
    SchemaRule rule = part.schema().rule(name);
    if (rule == null) {
      throw new Refusal(Reason.MISSING, NONE, "there is none of that name");
    }
    for (ElementTable table : part.schema().tables(rule)) {
      part =
          part.with(
              table,
              part.values(table)
                  .withIndex(name, SortedRows.EMPTY)
                  .withTextIndex(name, TextSegments.EMPTY));
    }
    return version.with(
        part.with(
            part.schema()
                .withRules(
                    part.schema().rules().stream().filter(other -> !other.equals(rule)).toList())));
  }

  private long catchUp(Version later) {
    Version earlier =
        built != null && built.dynamic().sharesRowsWith(later.dynamic()) ? built : null;
    Version ruled = later.with(later.dynamic().with(withRule(later.dynamic().schema())));
    DynamicPart part = ruled.dynamic();
    Map<ElementTable, RoaringBitmap> changed = new LinkedHashMap<>();
    for (ElementTable table : part.schema().tables(rule)) {
      RoaringBitmap rows =
          earlier == null
              ? RoaringBitmap.bitmapOfRange(0, ruled.rows(table).rows())
              : changedRows(earlier, ruled, table);
      changed.put(table, rows);
      if (rule.kind().hasIndex()) {
        part =
            part.with(
                table,
                part.values(table)
                    .withIndex(
                        rule.name(),
                        entries(earlier, new PropertyIndex(ruled, table, rule), rows)));
      } else if (rule.isFullText()) {
        FullTextIndex index = new FullTextIndex(ruled, table, rule);
        part =
            part.with(
                table,
                part.values(table)
                    .withTextIndex(
                        rule.name(),
                        earlier == null
                            ? index.build(workers)
                            : index.update(
                                new FullTextIndex(earlier, table, rule), rows.toArray(), workers)));
      }
    }
    Version indexed = ruled.with(part);
    if (rule.kind().isConstraint()) {
      changed.forEach(
          (table, rows) ->
              ConstraintChecks.check(indexed, rule, table, rows, workers::checkCancelled));
    }
    built = indexed;
    return changed.values().stream().mapToLong(RoaringBitmap::getLongCardinality).sum();
  }

  private SortedRows entries(
      @Nullable Version earlier, PropertyIndex index, RoaringBitmap changed) {
    if (earlier == null) {
      return index.build(workers::checkCancelled);
    }
    PropertyIndex old = new PropertyIndex(earlier, index.table(), rule);
    return index.update(old, old.entries(), changed.toArray());
  }

  private DynamicSchema withRule(DynamicSchema schema) {
    DynamicEdits.requireName(rule.name());

    rule.properties().forEach(DynamicEdits::requireName);
    for (String label : rule.labels()) {
      DynamicEdits.requireName(label);
      if (rule.ofRelationships() && schema.declared().declaresType(label)) {
        throw new Refusal(
            Reason.INVALID,
            NONE,
            "the type "
                + label
                + " is one of the built-in schema, whose relationships take no index or constraint");
      }
    }
    for (SchemaRule other : schema.rules()) {
      if (other.name().equals(rule.name()) || other.isEquivalentTo(rule)) {
        throw new Refusal(
            Reason.DUPLICATE,
            NONE,
            "the "
                + other.noun()
                + " "
                + other.name()
                + (other.isEquivalentTo(rule)
                    ? " already exists with the same definition"
                    : " has that name"));
      } else if (other.coversSameAs(rule)
          && ((other.kind().hasIndex() && rule.kind().hasIndex()) || other.kind() == rule.kind())) {
        throw new Refusal(
            Reason.DUPLICATE,
            NONE,
            "the "
                + other.noun()
                + " "
                + other.name()
                + " is on the same properties; drop it first");
      }
    }
    return schema.withRules(Stream.concat(schema.rules().stream(), Stream.of(rule)).toList());
  }

  /** At least the rows that differ between two versions in anything that the rule is about. */
  private RoaringBitmap changedRows(Version earlier, Version later, ElementTable table) {
    RowDirectory old = earlier.rows(table);
    RoaringBitmap rows = RoaringBitmap.bitmapOfRange(old.rows(), later.rows(table).rows());
    List<IntPredicate> alike = new ArrayList<>();
    for (String label : rule.labels()) {
      alike.add(
          sharing(earlier.dynamic().marks(table, label), later.dynamic().marks(table, label)));
    }
    for (String name : rule.properties()) {
      Attribute declared =
          table instanceof NodeTable nodes
              ? RowReader.attribute(later.schema(), nodes, name)
              : null;
      alike.add(
          declared == null
              ? sharing(
                  earlier.dynamic().property(table, name), later.dynamic().property(table, name))
              : row ->
                  earlier
                      .column(declared)
                      .values()
                      .sharesPage(later.column(declared).values(), row));
    }
    for (int first = 0; first < old.rows(); first += PAGE_ROWS) {
      int row = first;
      if (!alike.stream().allMatch(test -> test.test(row))) {
        rows.add((long) row, Math.min(old.rows(), (long) row + PAGE_ROWS));
      }
    }
    int[] deleted = new int[DeletedRows.PAGE_ROWS];
    for (int page = 0; page <= old.rows() / DeletedRows.PAGE_ROWS; page++) {
      rows.addN(
          deleted,
          0,
          later.rows(table).deleted().page(page).rowsSince(old.deleted().page(page), deleted));
    }
    return rows;
  }

  private static IntPredicate sharing(PropertyColumn one, PropertyColumn other) {
    return row -> one.cells().sharesPage(other.cells(), row);
  }
}
