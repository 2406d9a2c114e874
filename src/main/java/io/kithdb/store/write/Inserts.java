package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Limit;
import io.kithdb.column.Threshold;
import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.KeyRule;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds nodes and edges of any kind. Each makes all its checks before it changes the draft. */
final class Inserts {
  /**
   * Up to this many edges of a new node are compared with each other faster than they are hashed.
   */
  private static final int FEW_LINKS = Threshold.FEW_LINKS.value();

  private Inserts() {}

  static void node(Draft draft, Change.AddNode node) {
    draft.buildEdits();
    NodeTable table = node.type().table();
    NodeType anyOfTable = table.anyType();
    if (draft.find(anyOfTable, node.id()) != NONE) {
      throw new Refusal(
          Reason.DUPLICATE, node.id(), anyOfTable.label() + " " + node.id() + " exists already");
    }
    List<Attribute> attributes = draft.schema().attributes(table);
    long[] numbers = new long[attributes.size()];

    for (int i = 0; i < numbers.length; i++) {
      Attribute attribute = attributes.get(i);

      numbers[i] =
          attribute.isKey() ? key(draft, node, attribute) : node.values().number(attribute);
    }
    for (int i = 0; i < numbers.length; i++) {
      if (mustBeUnique(draft.schema(), attributes.get(i), numbers)) {
        requireNewName(draft, attributes.get(i), node.values().string(attributes.get(i)), NONE);
      }
    }
    int[] linked = linkedRows(draft, node.links());
    int row = Limit.ROWS.check(draft.nextRow(table) + 1L) - 1;

    draft.addRow(node, numbers);
    for (int i = 0; i < numbers.length; i++) {
      if (mustBeUnique(draft.schema(), attributes.get(i), numbers)) {
        draft.gathered().takeName(attributes.get(i), node.values().string(attributes.get(i)), row);
      }
    }
    for (int i = 0; i < linked.length; i++) {
      draft
          .gathered()
          .addEdge(node.links().get(i).edge(), row, linked[i], node.links().get(i).payload());
    }
  }

  static void edge(Draft draft, Change.AddEdge edge) {
    draft.buildEdits();
    int from = draft.require(edge.edge().from(), edge.fromId());
    int to = draft.require(edge.toType(), edge.toId());
    if (edge.edge().isMutual() && from == to) {
      throw new Refusal(Reason.INVALID, edge.toId(), "its two ends must differ");
    }
    if (draft.hasEdge(edge.edge(), from, to)) {
      throw new Refusal(Reason.DUPLICATE, edge.toId(), "it exists already");
    }
    draft.requireRoom(edge.edge(), edge.edge().isMutual() ? 2 : 1);
    draft.gathered().addEdge(edge.edge(), from, to, edge.payload());
  }

  /** Refuses a name that a row other than a given one has, among those whose names are unique. */
  static void requireNewName(Draft draft, Attribute attribute, String name, int ownRow) {
    Version version = draft.base();
    IntArrayList holders = new IntArrayList();
    int code = version.column(attribute).words().find(name);
    for (int row : version.list(draft.schema().indexesOn(attribute).get(0), code).toArray()) {
      if (version.table(attribute.table()).isOf(requireNonNull(attribute.uniqueAmong()), row)
          && !draft.gathered().isRemoved(attribute.table(), row)) {
        holders.add(row);
      }
    }
    Integer latest = draft.gathered().takenNames.getOrDefault(attribute, Map.of()).get(name);
    if (latest != null) {
      holders.add(latest.intValue());
    }
    for (int row : holders.toIntArray()) {
      Assignment.NewValue renamed = draft.gathered().assigned(attribute, row);
      if (row != ownRow && (renamed == null || renamed.string().equals(name))) {
        throw new Refusal(
            Reason.DUPLICATE,
            draft.idOf(attribute.table(), row),
            "the name \"" + name + "\" is taken");
      }
    }
  }

  private static boolean mustBeUnique(Schema schema, Attribute attribute, long[] numbers) {
    NodeType among = attribute.uniqueAmong();
    Attribute discriminator = among == null ? null : schema.discriminator(among);
    return among != null && (discriminator == null || among.admits(numbers[discriminator.index()]));
  }

  private static int key(Draft draft, Change.AddNode node, Attribute key) {
    KeyRule.Narrowing narrowing = narrowing(draft.schema(), node, key);
    if (node.values().has(key)) {
      return draft.require(
          narrowing != null ? narrowing.targets() : key.reference().target(),
          node.values().number(key));
    }
    if (narrowing != null) {
      throw new Refusal(Reason.INVALID, node.id(), narrowing.wording());
    }
    if (!key.isDerived() && key.owner().includes(node.type()) && !key.reference().isOptional()) {
      throw new Refusal(Reason.INVALID, node.id(), "it has no " + key.propertyName());
    }
    return NONE;
  }

  private static KeyRule.@Nullable Narrowing narrowing(
      Schema schema, Change.AddNode node, Attribute key) {
    List<KeyRule> rules = schema.keyRules();
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i) instanceof KeyRule.Narrowing rule && rule.key() == key) {
        Attribute discriminator = schema.discriminator(rule.holders());
        if (discriminator == null || rule.holders().admits(node.values().number(discriminator))) {
          return rule;
        }
      }
    }
    return null;
  }

  /** The far ends of a new node's edges, which must all exist and differ. */
  private static int[] linkedRows(Draft draft, List<Change.NewEdge> links) {
    if (links.isEmpty()) {
      return IntArrays.EMPTY_ARRAY;
    }
    int[] rows = new int[links.size()];
    int[] counts = new int[draft.schema().edges().size()];
    LongSet seen = rows.length > FEW_LINKS ? new LongOpenHashSet(rows.length) : null;
    for (int i = 0; i < rows.length; i++) {
      Change.NewEdge link = links.get(i);
      rows[i] = draft.require(link.edge().to(), link.toId());
      boolean repeats = seen != null && !seen.add((long) link.edge().ordinal() << 32 | rows[i]);
      for (int earlier = 0; seen == null && earlier < i; earlier++) {
        repeats |= rows[earlier] == rows[i] && links.get(earlier).edge() == link.edge();
      }
      if (repeats) {
        throw new Refusal(
            Reason.DUPLICATE,
            link.toId(),
            link.edge().to().label() + " " + link.toId() + " is listed twice");
      }
      draft.requireRoom(link.edge(), ++counts[link.edge().ordinal()]);
    }
    return rows;
  }
}
