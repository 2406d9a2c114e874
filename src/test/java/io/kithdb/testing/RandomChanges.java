package io.kithdb.testing;

import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.TableName;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.update.Mutation;
import io.kithdb.value.Kind;
import io.kithdb.value.TypeSet;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Seeded transactions on a general graph, which keep a {@link GeneralModel} of what is committed.
 */
public final class RandomChanges {
  private static final List<String> LABELS = List.of("A", "A", "A", "B", "C", "");
  private static final List<String> TYPES = List.of("LINK", "LINK", "R \u00e9");
  private static final List<String> PROPERTIES =
      List.of("number", "serial", "text", "word", "mixed");
  private static final TableName.OfLabel TREE = new TableName.OfLabel("A");
  private static final int SPARSE_PROPERTIES = 1000;

  private final Random random;
  private final RandomUpdates updates;
  private final boolean growsSnb;
  private GeneralModel committed = new GeneralModel();
  private GeneralModel model;
  private List<Change> changes;
  private boolean fits;
  private int absent;

  /** To grow SNB's graph, the database must start with {@link Network#world}. */
  public RandomChanges(long seed, boolean growsSnb) {
    this.random = new Random(seed);
    this.updates = new RandomUpdates(seed, seed % 2 == 0);
    this.growsSnb = growsSnb;
  }

  public GeneralModel model() {
    return committed;
  }

  /** A transaction of at least some changes, of which about a share are removals. */
  public DrawnTransaction next(int size, double removals) {
    model = committed.copy();
    changes = new ArrayList<>();
    fits = true;
    absent = 0;
    while (fits && changes.size() < size) {
      if (growsSnb && random.nextInt(4) == 0) {
        changeDeclared(removals);
      } else if (random.nextDouble() < removals && !model.elements.isEmpty()) {
        remove();
      } else {
        change(size < 20);
      }
    }
    // A large transaction would nearly always break some constraint.
    for (SchemaRule rule :
        size < 20 || !fits ? List.<SchemaRule>of() : List.copyOf(model.rules.values())) {
      if (rule.kind().isConstraint() && !model.keepsRules()) {
        add(new DynamicChange.DropRule(rule.name()));
      }
    }
    fits = fits && model.keepsRules();
    committed = fits ? model : committed;
    return new DrawnTransaction(changes, fits, changes.size() - absent);
  }

  /** The next transaction that fits. */
  public List<Change> nextFitting(int size, double removals) {
    return Stream.generate(() -> next(size, removals))
        .filter(DrawnTransaction::fits)
        .findFirst()
        .orElseThrow()
        .changes();
  }

  private void changeDeclared(double removals) {
    List<? extends Mutation> drawn =
        random.nextInt(30) == 0 && removals > 0
            ? updates.reinsertion(model.snb.copy())
            : updates.transactionWithEdits(model.snb.copy(), 1, removals);
    for (Mutation mutation : drawn) {
      absent += model.apply(mutation) ? 0 : 1;
      changes.add(MutationChanges.of(mutation));
    }
  }

  private void remove() {
    ElementId id = pick(any -> !GeneralModel.isDeclared(any));
    if (id != null) {
      add(new DynamicChange.DeleteElement(id));
      if (random.nextInt(10) == 0) {
        add(new DynamicChange.DeleteElement(id));
        absent++;
      }
    }
  }

  private void change(boolean mayBreak) {
    ElementId node = pick(id -> id.table() instanceof TableName.OfLabel);
    int choice = node == null ? 0 : random.nextInt(mayBreak ? 112 : 96);
    if (choice < 25) {
      createNode();
    } else if (choice < 50) {
      link(
          RandomValues.pick(random, TYPES),
          node,
          random.nextInt(10) == 0 ? node : pick(id -> id.table() instanceof TableName.OfLabel),
          random.nextInt(8) == 0 ? 2 : 1);
    } else if (choice < 84) {
      String name = property();
      add(
          new DynamicChange.SetProperty(
              pick(any -> true), name, random.nextInt(4) == 0 ? null : value(name)));
    } else if (choice < 96) {
      add(new DynamicChange.SetLabel(node, label(), random.nextInt(3) > 0));
    } else if (choice < 107) {
      changeRules();
    } else if (choice < 110) {
      breakTree();
    } else if (choice < 111) {
      add(
          new DynamicChange.SetProperty(
              new ElementId(TREE, random.nextLong(model.nextId + 1)), "word", "late"));
    } else {
      add(new DynamicChange.CreateNode(TREE, model.nextId - 1, List.of(), Map.of()));
    }
  }

  /** The types PARENT and OWNS have at most one relationship for each new node, and so get keys. */
  private void createNode() {
    ElementId parent = pick(id -> id.table().equals(TREE));
    ElementId owner =
        pick(id -> id.table().equals(growsSnb ? GeneralModel.PERSON : new TableName.OfLabel("B")));
    DynamicChange.CreateNode node =
        new DynamicChange.CreateNode(
            new TableName.OfLabel(RandomValues.pick(random, LABELS)),
            model.nextId + (random.nextInt(20) == 0 ? 1000 : 0),
            Stream.generate(this::label).limit(random.nextInt(5) / 2).toList(),
            properties());
    add(node);
    if (node.table().equals(TREE) && parent != null) {
      link("PARENT", node.element(), parent, 1);
    }
    if (node.table().equals(TREE) && owner != null) {
      link("OWNS", owner, node.element(), 1);
    }
  }

  /** Gives a node a second parent, or closes a cycle. One that has none may just get one. */
  private void breakTree() {
    ElementId child = pick(id -> id.table().equals(TREE));
    if (child != null && random.nextInt(4) == 0) {
      link("PARENT", child, pick(id -> id.table().equals(TREE)), 1);
    }
  }

  private void link(String type, ElementId start, ElementId end, int times) {
    for (int i = 0; i < times; i++) {
      add(
          new DynamicChange.CreateRelationship(
              new TableName.OfType(
                  type, (TableName.OfLabel) start.table(), (TableName.OfLabel) end.table()),
              model.nextId,
              start.id(),
              end.id(),
              properties()));
    }
  }

  private void changeRules() {
    String name = "rule" + random.nextInt(12);
    if (model.rules.containsKey(name) && random.nextInt(4) > 0) {
      add(new DynamicChange.DropRule(name));
      return;
    }
    SchemaRule.RuleKind kind =
        random.nextBoolean()
            ? SchemaRule.RuleKind.INDEX
            : RandomValues.pick(
                random,
                List.copyOf(EnumSet.complementOf(EnumSet.of(SchemaRule.RuleKind.FULLTEXT))));
    boolean ofRelationships = random.nextInt(4) == 0;
    boolean ofPersons = growsSnb && !ofRelationships && random.nextInt(3) == 0;
    Set<String> properties = new LinkedHashSet<>();
    properties.add(
        kind == SchemaRule.RuleKind.INDEX
            ? (ofPersons && random.nextBoolean()
                ? "firstName"
                : RandomValues.pick(random, PROPERTIES))
            : "serial");
    if (kind.hasIndex() && random.nextInt(3) == 0) {
      properties.add(RandomValues.pick(random, PROPERTIES));
    }
    add(
        new DynamicChange.AddRule(
            new SchemaRule(
                name,
                kind,
                ofRelationships,
                ofRelationships ? RandomValues.pick(random, TYPES) : ofPersons ? "Person" : label(),
                List.copyOf(properties),
                kind == SchemaRule.RuleKind.TYPED
                    ? TypeSet.of(Kind.INTEGER).or(TypeSet.of(Kind.STRING).listed())
                    : TypeSet.NOTHING)));
  }

  private String label() {
    return RandomValues.pick(random, List.of("A", "B", "C", "D", "Rare" + random.nextInt(8)));
  }

  private String property() {
    return random.nextInt(4) == 0
        ? "sparse" + random.nextInt(SPARSE_PROPERTIES)
        : RandomValues.pick(random, PROPERTIES);
  }

  private Map<String, Object> properties() {
    Map<String, Object> properties = new LinkedHashMap<>(Map.of("serial", model.nextId));
    for (int i = random.nextInt(5); i > 0; i--) {
      properties.computeIfAbsent(property(), this::value);
    }
    return properties;
  }

  private Object value(String property) {
    return switch (property) {
      case "number" -> random.nextLong(1L << random.nextInt(20));
      case "serial" ->
          random.nextInt(8) == 0
              ? RandomValues.any(random)
              : (Object) random.nextLong(model.nextId + 1);
      case "text" -> RandomValues.text(random);
      case "word" -> "word" + random.nextInt(4);
      default -> RandomValues.any(random);
    };
  }

  /** Any element that passes a test, or null. */
  private ElementId pick(Predicate<ElementId> test) {
    List<ElementId> ids = model.elements.keySet().stream().filter(test).toList();
    return ids.isEmpty() ? null : RandomValues.pick(random, ids);
  }

  private void add(DynamicChange change) {
    changes.add(change);
    fits = fits && model.apply(change);
  }

  /** Some changes, whether a database must take them, and how many then change the graph. */
  public record DrawnTransaction(List<Change> changes, boolean fits, int applied) {}
}
