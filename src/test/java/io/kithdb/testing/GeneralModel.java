package io.kithdb.testing;

import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.TableName;
import io.kithdb.update.Mutation;
import io.kithdb.value.Ordering;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What {@link DynamicChange}s mean, on plain maps and without any of the store's code. */
public final class GeneralModel {
  /** With SNB's schema, the persons, forums and messages of {@link #snb} are among them. */
  final Map<ElementId, ModelElement> elements = new LinkedHashMap<>();

  final Map<String, SchemaRule> rules = new TreeMap<>();
  final Model snb = new Model();
  long nextId;

  static final TableName.OfLabel PERSON = new TableName.OfLabel("Person");
  private static final TableName.OfLabel FORUM = new TableName.OfLabel("Forum");
  private static final TableName.OfLabel MESSAGE = new TableName.OfLabel("Message");

  private static final Set<TableName> DECLARED = Set.of(PERSON, FORUM, MESSAGE);

  /** The number of nodes and relationships. */
  public int size() {
    return elements.size();
  }

  GeneralModel copy() {
    GeneralModel copy = new GeneralModel();
    copy.elements.putAll(elements);
    copy.rules.putAll(rules);
    copy.snb.addAll(snb);
    copy.nextId = nextId;
    return copy;
  }

  /** What the built-in schema declares. */
  public Model declared() {
    return snb;
  }

  static boolean isDeclared(ElementId id) {
    return DECLARED.contains(id.table());
  }

  /** Applies a change, and says whether it fits. Constraints are left to {@link #keepsRules}. */
  public boolean apply(DynamicChange change) {
    ElementId id = change.element();
    if (change instanceof DynamicChange.CreateNode node) {
      Set<String> labels = new TreeSet<>(node.labels());
      labels.add(node.table().label());
      labels.remove("");
      return add(id, new ModelElement(labels, node.properties(), List.of()));
    } else if (change instanceof DynamicChange.CreateRelationship link) {
      List<ElementId> ends =
          List.of(
              new ElementId(link.table().from(), link.startId()),
              new ElementId(link.table().to(), link.endId()));
      return elements.keySet().containsAll(ends)
          && add(id, new ModelElement(Set.of(link.table().type()), link.properties(), ends));
    } else if (change instanceof DynamicChange.SetProperty set) {
      return elements.computeIfPresent(id, (any, old) -> old.with(set.name(), set.value())) != null;
    } else if (change instanceof DynamicChange.SetLabel set) {
      return elements.computeIfPresent(id, (any, old) -> old.labelled(set.label(), set.isPresent()))
          != null;
    } else if (change instanceof DynamicChange.AddRule added) {
      SchemaRule rule = added.rule();
      return rules.values().stream().noneMatch(other -> clash(rule, other))
          && keeps(rule)
          && rules.putIfAbsent(rule.name(), rule) == null;
    } else if (change instanceof DynamicChange.DropRule dropped) {
      return rules.remove(dropped.name()) != null;
    }
    if (elements.remove(id) != null && id.table() instanceof TableName.OfLabel) {
      dropDangling();
    }
    return true;
  }

  /**
   * Applies a built-in update, and says whether it changed anything. A cascade takes along all that
   * was added to its nodes.
   */
  public boolean apply(Mutation mutation) {
    boolean changed = snb.apply(mutation);
    Map<TableName.OfLabel, Set<Long>> live = new LinkedHashMap<>();
    live.put(PERSON, snb.persons.keySet());
    live.put(FORUM, snb.forums.keySet());
    live.put(MESSAGE, snb.messages.keySet());
    if (elements
        .keySet()
        .removeIf(id -> isDeclared(id) && !live.get(id.table()).contains(id.id()))) {
      dropDangling();
    }
    live.forEach(
        (table, ids) ->
            ids.forEach(
                id ->
                    elements.computeIfAbsent(
                        new ElementId(table, id),
                        any -> new ModelElement(Set.of(table.label()), Map.of(), List.of()))));
    return changed;
  }

  public boolean keepsRules() {
    return rules.values().stream().allMatch(this::keeps);
  }

  /** The lines that {@link GraphDump} must give. */
  public List<String> dump() {
    List<String> lines = new ArrayList<>();
    elements.forEach(
        (id, element) -> {
          if (element.isWorthALine(isDeclared(id))) {
            lines.add(element.line(id));
          }
        });
    return GraphDump.finish(lines, rules.values(), nextId);
  }

  private boolean add(ElementId id, ModelElement element) {
    if (id.id() < nextId) {
      return false;
    }
    nextId = id.id() + 1;
    elements.put(id, element);
    return true;
  }

  private void dropDangling() {
    elements.values().removeIf(element -> !elements.keySet().containsAll(element.ends()));
  }

  private static boolean clash(SchemaRule one, SchemaRule other) {
    return one.coversSameAs(other)
        && (one.kind() == other.kind() || (one.kind().hasIndex() && other.kind().hasIndex()));
  }

  private boolean keeps(SchemaRule rule) {
    Set<List<Object>> seen = new TreeSet<>(Ordering::compare);
    for (ModelElement element : elements.values()) {
      if (element.ends().isEmpty() != rule.ofRelationships()
          && element.labels().contains(rule.label())) {
        List<Object> values = rule.properties().stream().map(element.properties()::get).toList();
        boolean breaks =
            values.contains(null)
                ? rule.kind().isRequired()
                : rule.kind().isUnique()
                    ? !seen.add(values)
                    : rule.kind() == SchemaRule.RuleKind.TYPED
                        && !rule.types().holds(values.get(0));
        if (breaks) {
          return false;
        }
      }
    }
    return true;
  }
}
