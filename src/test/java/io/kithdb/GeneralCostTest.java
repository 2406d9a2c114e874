package io.kithdb;

import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.label;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.rule;
import static io.kithdb.testing.GeneralChanges.set;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.exec.CallingThread;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.Schema;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Work;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A change to a general graph costs what it touches. Costs are counted, not timed. */
@ExtendWith(Instrumented.class)
@Exhaustive
class GeneralCostTest {
  private static final ElementId HUB = node("N", 0);
  private static final ElementId OTHER = node("N", 1);
  private static final long LATER = 1L << 32;
  private static final String NODE_REMOVAL = "removing a node";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMillionRelationshipsCostAtMostTenTimesAsMuchAsTenThousand(boolean areParallel) {
    assertAtMost(10, costs(star(10_000, areParallel)), costs(star(1_000_000, areParallel)));
  }

  @ParameterizedTest
  @EnumSource
  void aThousandNamesCostAtMostTwiceAsMuchAsTen(Variety variety) {
    Map<String, Work> small = costs(varied(variety, 10));
    Map<String, Work> large = costs(varied(variety, 1000));
    if (variety
        == Variety.TYPES) { // A node is looked up in each type that touches its table, which must
      // allocate nothing.
      Work few = small.remove(NODE_REMOVAL);
      assertTrue(large.get(NODE_REMOVAL).bytes() <= 2 * few.bytes(), large::toString);
    }
    assertAtMost(2, small, large);
  }

  @Test
  void removingAHubOfTenTimesTheSizeCostsAtMost25TimesAsMuch() {
    SkewCostTest.assertAtMost(25, "the removal", removal(10_000), removal(100_000));
  }

  private static Work removal(int relationships) {
    Store store = star(relationships, false);
    Work work = Work.of(() -> store.commit(List.of(delete(HUB))));
    assertEquals(relationships + 3, GraphDump.of(store.current()).size());
    return work;
  }

  private static Store start() {
    Store store = new Store(Version.empty(Schema.NONE), CallingThread.WORKERS);
    store.commit(
        List.of(
            rule("serial", SchemaRule.RuleKind.UNIQUE, "N", "serial"),
            create(HUB, Map.of()),
            create(OTHER, Map.of())));
    return store;
  }

  private static Store star(int relationships, boolean areParallel) {
    Store store = start();
    List<Change> changes = new ArrayList<>();
    for (long id = 2; id < 2L * relationships + 2; id += 2) {
      changes.add(create(node("N", id), Map.of("serial", id)));
      changes.add(
          link(id + 1, HUB, "R", areParallel ? OTHER : node("N", id), Map.of("weight", id)));
      if (changes.size() == 20_000) {
        store.commit(changes);
        changes.clear();
      }
    }
    return store;
  }

  private static Store varied(Variety variety, int names) {
    Store store = start();
    List<Change> changes = new ArrayList<>();
    for (long id = 2; id < 2002; id += 2) {
      String name = "n" + id / 2 % names;
      ElementId node = node(variety == Variety.TABLES ? name : "N", id);
      changes.add(
          create(
              node,
              Map.of(variety == Variety.PROPERTIES ? name : "p", "text " + id),
              variety == Variety.LABELS ? name : "L"));
      changes.add(link(id + 1, node, variety == Variety.TYPES ? name : "S", node, Map.of()));
    }
    changes.addAll(
        LongStream.range(3000, 4000).mapToObj(id -> create(node("N", id), Map.of())).toList());
    store.commit(changes);
    return store;
  }

  private static Map<String, Work> costs(Store store) {
    Map<String, IntFunction<Change>> kinds = new LinkedHashMap<>();
    kinds.put("a node", turn -> create(node("N", LATER + turn), Map.of("serial", -1L - turn)));
    kinds.put("a relationship", GeneralCostTest::relationship);
    kinds.put("a property", turn -> set(HUB, "serial", LATER + turn));
    kinds.put("a string", turn -> set(HUB, "name", "name " + turn));
    kinds.put(
        "a property of a relationship", turn -> set(relationship(turn).element(), "weight", 1L));
    kinds.put("a label", turn -> label(node("N", LATER + turn), "Late"));
    kinds.put("removing a relationship", turn -> delete(relationship(turn).element()));
    kinds.put(NODE_REMOVAL, turn -> delete(node("N", LATER + turn)));
    Map<String, Work> costs = new LinkedHashMap<>();
    kinds.forEach(
        (what, change) ->
            costs.put(
                what,
                SkewCostTest.perTurn(
                    turn -> assertEquals(1, store.commit(List.of(change.apply(turn))).applied()))));
    return costs;
  }

  private static DynamicChange relationship(int turn) {
    return link(2 * LATER + turn, HUB, "R", OTHER, Map.of());
  }

  private static void assertAtMost(int times, Map<String, Work> small, Map<String, Work> large) {
    assertAll(
        small.keySet().stream()
            .map(
                what ->
                    () ->
                        SkewCostTest.assertAtMost(times, what, small.get(what), large.get(what))));
  }

  /** What a graph has many of. */
  enum Variety {
    TABLES,
    LABELS,
    PROPERTIES,
    TYPES
  }
}
