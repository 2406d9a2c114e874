package io.kithdb.store.write;

import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.PropertyIndex;
import io.kithdb.store.Version;
import io.kithdb.value.Texts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** The rows that have changed in something that a constraint is about, until they are checked. */
final class ConstraintChecks {
  private final Map<RuleInTable, RoaringBitmap> due = new LinkedHashMap<>(0);

  /** Takes over a set of rows. */
  void add(SchemaRule rule, ElementTable table, RoaringBitmap rows) {
    if (rule.kind().isConstraint() && !rows.isEmpty()) {
      RoaringBitmap known = due.putIfAbsent(new RuleInTable(rule, table.slot()), rows);
      if (known != null) {
        known.or(rows);
      }
    }
  }

  /** Checks the rows, unless their constraint has been dropped, and forgets them. */
  void run(Version version) {
    DynamicSchema schema = version.dynamic().schema();
    due.forEach(
        (scope, rows) -> {
          ElementTable table = schema.tableAt(scope.slot);
          if (schema.rules(table).contains(scope.rule)) {
            try {
              check(version, scope.rule, table, rows, () -> {});
            } catch (Refusal refusal) {
              throw refusal.against(scope.rule);
            }
          }
        });
    due.clear();
  }

  /**
   * Refuses the first of some rows that breaks a constraint. The last argument may throw to give
   * up.
   */
  static void check(
      Version version, SchemaRule rule, ElementTable table, RoaringBitmap rows, Runnable onRow) {
    PropertyIndex own = new PropertyIndex(version, table, rule);
    List<PropertyIndex> parts =
        rule.kind().isUnique()
            ? version.dynamic().schema().tables(rule).stream()
                .map(each -> new PropertyIndex(version, each, rule))
                .toList()
            : List.of();
    rows.forEach(
        (int row) -> {
          onRow.run();
          if (own.concerns(row)) {
            check(own, row, parts, version.rows(table).ids().get(row));
          }
        });
  }

  private static void check(PropertyIndex own, int row, List<PropertyIndex> parts, long id) {
    SchemaRule rule = own.rule();
    @Nullable Object[] values = own.values(row);
    int missing = Arrays.asList(values).indexOf(null);
    if (missing >= 0 && rule.kind().isRequired()) {
      throw new Refusal(
          Reason.INVALID,
          id,
          "a "
              + describe(rule, "")
              + whose(own, id)
              + " lacks the property "
              + rule.properties().get(missing));
    } else if (missing < 0
        && rule.kind() == SchemaRule.RuleKind.TYPED
        && !rule.types().holds(values[0])) {
      throw new Refusal(
          Reason.INVALID,
          id,
          "a "
              + describe(rule, "")
              + whose(own, id)
              + " has "
              + describe(rule, values)
              + ", which is no "
              + rule.types());
    }
    int holders = 0;
    for (int i = 0; missing < 0 && i < parts.size(); i++) {
      holders += parts.get(i).countUpToTwo(values);
    }
    if (holders > 1) {
      throw new Refusal(
          Reason.DUPLICATE, id, "two " + describe(rule, "s") + " have " + describe(rule, values));
    }
  }

  private static String whose(PropertyIndex index, long id) {
    return " (elementId " + Texts.quote(ElementId.textOf(index.table(), id)) + ")";
  }

  private static String describe(SchemaRule rule, String plural) {
    return (rule.ofRelationships()
            ? "relationship" + plural + " of the type "
            : "node" + plural + " with the label ")
        + rule.label();
  }

  private static String describe(SchemaRule rule, @Nullable Object[] values) {
    StringJoiner text = new StringJoiner(" and ");
    for (int i = 0; i < values.length; i++) {
      String quoted = Texts.quote(String.valueOf(values[i]));
      text.add(
          rule.properties().get(i)
              + " = "
              + (values[i] instanceof String ? quoted : quoted.substring(1, quoted.length() - 1)));
    }
    return text.toString();
  }

  private record RuleInTable(SchemaRule rule, int slot) {}
}
