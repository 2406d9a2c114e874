package io.kithdb.testing;

import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.TableName;
import io.kithdb.value.TypeSet;
import java.util.List;
import java.util.Map;

/** Short ways to write {@link DynamicChange}s. */
public final class GeneralChanges {
  private GeneralChanges() {}

  public static ElementId node(String label, long id) {
    return new ElementId(new TableName.OfLabel(label), id);
  }

  public static DynamicChange create(
      ElementId node, Map<String, Object> properties, String... labels) {
    return new DynamicChange.CreateNode(table(node), node.id(), List.of(labels), properties);
  }

  public static DynamicChange link(
      long id, ElementId start, String type, ElementId end, Map<String, Object> properties) {
    return new DynamicChange.CreateRelationship(
        new TableName.OfType(type, table(start), table(end)), id, start.id(), end.id(), properties);
  }

  public static DynamicChange set(ElementId element, String name, Object value) {
    return new DynamicChange.SetProperty(element, name, value);
  }

  public static DynamicChange label(ElementId node, String label) {
    return new DynamicChange.SetLabel(node, label, true);
  }

  public static DynamicChange delete(ElementId element) {
    return new DynamicChange.DeleteElement(element);
  }

  /** A rule on nodes. */
  public static DynamicChange.AddRule rule(
      String name, SchemaRule.RuleKind kind, String label, String... properties) {
    return new DynamicChange.AddRule(
        new SchemaRule(name, kind, false, label, List.of(properties), TypeSet.NOTHING));
  }

  private static TableName.OfLabel table(ElementId node) {
    return (TableName.OfLabel) node.table();
  }
}
