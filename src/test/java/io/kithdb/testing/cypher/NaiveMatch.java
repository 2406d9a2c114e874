package io.kithdb.testing.cypher;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random MATCH, with the rows that trying every node and relationship of a {@link ListedGraph}
 * gives.
 */
public final class NaiveMatch {
  private static final int MAX_STEPS = 100_000;
  private static final int NO_BOUND = 99;
  private static final List<String> SELECTORS =
      List.of(
          "shortestPath",
          "allShortestPaths",
          "ANY SHORTEST",
          "SHORTEST 2",
          "ALL SHORTEST",
          "SHORTEST 2 GROUPS");
  private final Dice dice;
  private final ListedGraph graph;
  private final List<String> labels;
  private final List<String> types;
  private final List<List<Part>> chains = new ArrayList<>();
  private final Map<String, Boolean> isList = new LinkedHashMap<>();
  private final List<String> nodeNames = new ArrayList<>();
  private final String selector;
  private final boolean quantifies;
  private final boolean namesPath;
  private final List<String> columns = new ArrayList<>();
  private final int ending;
  private final Map<String, Object> bound = new HashMap<>();
  private final List<ListedGraph.Listed> used = new ArrayList<>();
  private int steps;

  public NaiveMatch(long seed, ListedGraph graph, List<String> labels, List<String> types) {
    this.dice = new Dice(seed);
    this.graph = graph;
    this.labels = labels;
    this.types = types;
    selector = dice.percent(25) ? dice.pick(SELECTORS) : "";
    quantifies = !isFunction() && (!selector.isEmpty() || dice.percent(50));
    namesPath = !selector.isEmpty() || dice.percent(10);
    for (int i = !namesPath && dice.percent(30) ? 2 : 1; i > 0; i--) {
      chains.add(chain());
    }
    ending = selector.isEmpty() ? dice.below(3) : 0;
    isList.keySet().stream()
        .filter(name -> selector.isEmpty() && dice.percent(ending == 0 ? 70 : 25))
        .forEach(columns::add);
  }

  public String text() {
    String pattern = chains.stream().map(NaiveMatch::spell).collect(Collectors.joining(", "));
    List<String> items = new ArrayList<>();
    columns.forEach(
        name ->
            items.add(
                (isList.get(name) ? "[x IN %s | elementId(x)]" : "elementId(%s)").formatted(name)));
    if (namesPath) {
      items.add("elementId(nodes(p)[0]), elementId(last(nodes(p))), length(p)");
    }
    if (showsPath()) {
      items.add("[x IN relationships(p) | elementId(x)]");
    }
    items.add(ending == 1 ? "count(*)" : "1");
    return "MATCH "
        + (namesPath ? "p = " : "")
        + (isFunction() ? selector + "(" + pattern + ")" : selector + " " + pattern)
        + (isFunction() && ((Hops) chains.get(0).get(1)).min > 0 ? " WHERE n0 <> n1" : "")
        + " RETURN "
        + (ending == 2 ? "DISTINCT " : "")
        + String.join(", ", items);
  }

  /** The rows, unless finding them takes too long. */
  public Optional<List<List<Object>>> rows() {
    List<List<Object>> rows = new ArrayList<>();
    matchChain(0, rows);
    if (steps > MAX_STEPS) {
      return Optional.empty();
    }
    List<List<Object>> kept = selector.isEmpty() ? rows : select(rows);
    Map<List<Object>, Long> counts =
        kept.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
    if (ending == 1 && columns.isEmpty() && !namesPath) {
      counts.putIfAbsent(List.of(), 0L);
    }
    return Optional.of(
        (ending == 0 ? kept : counts.keySet())
            .stream()
                .map(
                    row ->
                        Stream.concat(row.stream(), Stream.of(ending == 1 ? counts.get(row) : 1L))
                            .toList())
                .toList());
  }

  private boolean isFunction() {
    return selector.contains("Path");
  }

  private boolean showsPath() {
    return namesPath && !List.of("shortestPath", "ANY SHORTEST", "SHORTEST 2").contains(selector);
  }

  private List<List<Object>> select(List<List<Object>> rows) {
    List<List<Object>> kept = new ArrayList<>();
    int most = selector.contains("2") ? 2 : 1;
    rows.removeIf(
        row ->
            isFunction() && ((Hops) chains.get(0).get(1)).min > 0 && row.get(0).equals(row.get(1)));
    rows.sort(Comparator.comparing(row -> (Integer) row.get(2)));
    for (List<List<Object>> paths :
        rows.stream().collect(Collectors.groupingBy(row -> row.subList(0, 2))).values()) {
      List<Object> lengths = paths.stream().map(row -> row.get(2)).distinct().limit(most).toList();
      paths.stream()
          .filter(row -> lengths.contains(row.get(2)))
          .limit(showsPath() ? paths.size() : most)
          .forEach(kept::add);
    }
    return kept;
  }

  private List<Part> chain() {
    List<Part> chain = new ArrayList<>(List.of(node()));
    for (int i =
            isFunction()
                ? 1
                : dice.pick(selector.isEmpty() ? List.of(0, 1, 1, 2, 2, 3) : List.of(1, 1, 2));
        i > 0;
        i--) {
      chain.add(
          isFunction() || dice.percent(selector.isEmpty() ? 25 : 75)
              ? hops()
              : hop(name("r", false)));
      chain.add(node());
    }
    return chain;
  }

  private String name(String prefix, boolean ofList) {
    String name = prefix + isList.keySet().stream().filter(any -> any.startsWith(prefix)).count();
    isList.put(name, ofList);
    return name;
  }

  private Spot node() {
    String name =
        !isFunction() && !nodeNames.isEmpty() && dice.percent(25)
            ? dice.pick(nodeNames)
            : name("n", false);
    nodeNames.add(name);
    return spot(name, true);
  }

  private Spot spot(String name, boolean isNode) {
    List<String> names = isNode ? labels : types;
    String one = dice.pick(names);
    String other = dice.pick(names);
    Map.Entry<String, Predicate<Set<String>>> test =
        switch (dice.below(isNode ? 22 : 8)) {
          case 0, 1, 2, 3 -> Map.entry(":" + one, has -> has.contains(one));
          case 4 ->
              Map.entry(":" + one + "|" + other, has -> has.contains(one) || has.contains(other));
          case 5 ->
              isNode || quantifies
                  ? Map.entry(":!" + one, has -> !has.contains(one))
                  : Map.entry("", has -> true);
          case 8 ->
              Map.entry(":" + one + "&" + other, has -> has.contains(one) && has.contains(other));
          case 9 ->
              dice.percent(70)
                  ? Map.entry(":%", has -> !has.isEmpty())
                  : Map.entry(":!%", Set::isEmpty);
          default -> Map.entry("", has -> true);
        };
    Long k = dice.percent(8) ? Long.valueOf(dice.below(3)) : null;
    return new Spot(name, test.getKey(), k, test.getValue());
  }

  private OneHop hop(String name) {
    return new OneHop(spot(name, false), dice.below(3) - 1);
  }

  private Hops hops() {
    int min = dice.below(isFunction() ? 2 : 3);
    int max = dice.percent(30) ? NO_BOUND : Math.max(1, min + dice.below(3));
    if (!quantifies || dice.percent(50)) {
      return new Hops(List.of(hop(name("g", true))), min, max, quantifies);
    }
    List<Part> round = new ArrayList<>(List.of(spot(name("g", true), true)));
    for (int i = dice.percent(30) ? 2 : 1; i > 0; i--) {
      round.add(hop(name("g", true)));
      round.add(spot(name("g", true), true));
    }
    return new Hops(round, min, max, true);
  }

  private static String spell(List<Part> parts) {
    return parts.stream().map(Part::toString).collect(Collectors.joining());
  }

  private void matchChain(int chain, List<List<Object>> rows) {
    for (ListedGraph.Listed first : graph.nodes) {
      match(
          chains.get(chain),
          0,
          first,
          last -> {
            if (chain + 1 < chains.size()) {
              matchChain(chain + 1, rows);
              return;
            }
            List<Object> row = new ArrayList<>();
            columns.forEach(name -> row.add(bound.getOrDefault(name, List.of())));
            if (namesPath) {
              row.addAll(List.of(first.id, last.id, used.size()));
            }
            if (showsPath()) {
              row.add(used.stream().map(each -> each.id).toList());
            }
            rows.add(row);
          });
    }
  }

  private void match(
      List<Part> parts, int next, ListedGraph.Listed at, Consumer<ListedGraph.Listed> then) {
    if (++steps > MAX_STEPS) {
      return;
    } else if (next == parts.size()) {
      then.accept(at);
    } else if (parts.get(next) instanceof Spot spot) {
      bind(spot, at, () -> match(parts, next + 1, at, then));
    } else if (parts.get(next) instanceof Hops hops) {
      repeat(hops, 0, at, last -> match(parts, next + 1, last, then));
    } else {
      OneHop hop = (OneHop) parts.get(next);
      for (ListedGraph.Listed each : graph.relationships) {
        ListedGraph.Listed far =
            hop.direction >= 0 && each.start == at
                ? each.end
                : hop.direction <= 0 && each.end == at ? each.start : null;
        if (far != null && !used.contains(each)) {
          used.add(each);
          bind(hop.spot, each, () -> match(parts, next + 1, far, then));
          used.remove(each);
        }
      }
    }
  }

  private void repeat(
      Hops hops, int rounds, ListedGraph.Listed at, Consumer<ListedGraph.Listed> then) {
    if (rounds >= hops.min) {
      then.accept(at);
    }
    if (rounds < hops.max) {
      match(hops.round, 0, at, last -> repeat(hops, rounds + 1, last, then));
    }
  }

  private void bind(Spot spot, ListedGraph.Listed element, Runnable then) {
    Object old = bound.get(spot.name);
    boolean isGroup = isList.get(spot.name);
    if (spot.test.test(element.labels)
        && (spot.k == null || spot.k.equals(element.properties.get("k")))
        && (isGroup || old == null || old.equals(element.id))) {
      bound.put(
          spot.name,
          isGroup
              ? Stream.concat(
                      old == null ? Stream.empty() : ((List<?>) old).stream(),
                      Stream.of(element.id))
                  .toList()
              : element.id);
      then.run();
      bound.compute(spot.name, (name, now) -> old);
    }
  }

  private interface Part {}

  private record Spot(String name, String labels, Long k, Predicate<Set<String>> test)
      implements Part {
    String inside(String length) {
      return name + labels + length + (k == null ? "" : " {k: " + k + "}");
    }

    @Override
    public String toString() {
      return "(" + inside("") + ")";
    }
  }

  private record OneHop(Spot spot, int direction) implements Part {
    String arrow(String length) {
      return (direction < 0 ? "<-[" : "-[") + spot.inside(length) + (direction > 0 ? "]->" : "]-");
    }

    @Override
    public String toString() {
      return arrow("");
    }
  }

  private record Hops(List<Part> round, int min, int max, boolean isQuantified) implements Part {
    @Override
    public String toString() {
      String most = max == NO_BOUND ? "" : String.valueOf(max);
      return isQuantified
          ? (round.size() == 1 ? spell(round) : " (" + spell(round) + ")")
              + "{"
              + min
              + ","
              + most
              + "}"
          : ((OneHop) round.get(0)).arrow("*" + min + ".." + most);
    }
  }
}
