package io.kithdb.testing.write;

import io.kithdb.testing.cypher.Dice;
import io.kithdb.testing.write.Formulas.Sort;
import io.kithdb.testing.write.ModelGraph.Item;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random path pattern, which the model can match and create.
 *
 * @param path the path's variable, or null
 * @param parts nodes and relationships in turn
 */
record Chain(String path, List<Part> parts) {
  /** Declares the pattern's variables, after its properties have been drawn without them. */
  static Chain of(Formulas scope, Use use) {
    Dice dice = scope.dice;
    int links = dice.percent(scope.has(Sort.NODE) ? 35 : 60) ? 0 : dice.percent(80) ? 1 : 2;
    List<Part> parts = new ArrayList<>();
    Map<String, Sort> declared = new LinkedHashMap<>();
    for (int i = 0; i <= 2 * links; i++) {
      Sort sort = i % 2 == 0 ? Sort.NODE : Sort.RELATIONSHIP;
      if (sort == Sort.NODE && links > 0 && scope.has(Sort.NODE) && dice.percent(60)) {
        parts.add(new Part(scope.any(Sort.NODE), true, List.of(), Map.of(), 0));
        continue;
      }
      Part part = Part.of(scope, use, sort, links == 0 || dice.percent(75));
      parts.add(part);
      if (part.isNamed) {
        declared.put(part.variable, sort);
      }
    }
    scope.variables.putAll(declared);
    return new Chain(links > 0 && dice.percent(8) ? scope.declare(Sort.PATH) : null, parts);
  }

  String text() {
    StringBuilder text = new StringBuilder(path == null ? "" : path + " = ");
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      text.append(
          i % 2 == 0
              ? "(" + part.text() + ")"
              : (part.direction < 0 ? "<-[" : "-[")
                  + part.text()
                  + (part.direction > 0 ? "]->" : "]-"));
    }
    return text.toString();
  }

  List<Map<String, Object>> match(ModelGraph graph, Map<String, Object> row) {
    List<Map<String, Object>> found = new ArrayList<>();
    for (Part part : parts) {
      if (row.get(part.variable) instanceof Item bound) {
        bound.alive();
      }
      part.values(graph, row);
    }
    if (parts.size() > 1) {
      graph.links.forEach(Item::alive);
    }
    graph.nodes.forEach(node -> extend(graph, row, List.of(node), found));
    return found;
  }

  /** Whether a property is null, which MERGE refuses. */
  boolean hasNull(ModelGraph graph, Map<String, Object> row) {
    return parts.stream().anyMatch(part -> part.values(graph, row).containsValue(null));
  }

  Map<String, Object> create(ModelGraph graph, Map<String, Object> row) {
    List<Map<String, Object>> values = parts.stream().map(part -> part.values(graph, row)).toList();
    Item[] items = new Item[parts.size()];
    for (int i = 0; i < items.length; i += 2) {
      Part part = parts.get(i);
      items[i] =
          row.containsKey(part.variable)
              ? (Item) row.get(part.variable)
              : graph.create(part.names, values.get(i), null, null);
      if (items[i] == null || items[i].isDeleted) {
        throw new ModelGraph.Refusal("a relationship lacks an end");
      }
    }
    for (int i = 1; i < items.length; i += 2) {
      int step = parts.get(i).direction < 0 ? -1 : 1;
      items[i] = graph.create(parts.get(i).names, values.get(i), items[i - step], items[i + step]);
    }
    return bind(row, List.of(items));
  }

  private void extend(
      ModelGraph graph, Map<String, Object> row, List<Item> walk, List<Map<String, Object>> found) {
    int last = walk.size() - 1;
    Item node = walk.get(last);
    if (!parts.get(last).accepts(graph, row, node)) {
      return;
    } else if (walk.size() == parts.size()) {
      found.add(bind(row, walk));
      return;
    }
    Part step = parts.get(last + 1);
    for (Item link : graph.linksOf(node)) {
      boolean isAlong =
          (step.direction >= 0 && node.equals(link.start))
              || (step.direction <= 0 && node.equals(link.end));
      if (isAlong && !walk.contains(link) && step.accepts(graph, row, link)) {
        List<Item> longer = new ArrayList<>(walk);
        longer.addAll(List.of(link, node.equals(link.start) ? link.end : link.start));
        extend(graph, row, longer, found);
      }
    }
  }

  private Map<String, Object> bind(Map<String, Object> row, List<Item> items) {
    Map<String, Object> bound = new HashMap<>(row);
    for (int i = 0; i < items.size(); i++) {
      bound.put(parts.get(i).variable, items.get(i));
    }
    bound.put(path, items);
    return bound;
  }

  enum Use {
    MATCH,
    CREATE,
    MERGE
  }

  /**
   * A node or a relationship of the pattern.
   *
   * @param direction 1 for a relationship to the right, -1 for one to the left, and 0 for either
   */
  record Part(
      String variable,
      boolean isNamed,
      List<String> names,
      Map<String, Formula> properties,
      int direction) {
    static Part of(Formulas scope, Use use, Sort sort, boolean isNamed) {
      Dice dice = scope.dice;
      boolean isNode = sort == Sort.NODE;
      int count =
          dice.percent(use == Use.MATCH ? 45 : 10)
              ? 0
              : isNode && use != Use.MATCH && dice.percent(20) ? 2 : 1;
      List<String> names =
          Stream.generate(() -> dice.pick(isNode ? Formulas.LABELS : Formulas.TYPES))
              .limit(isNode || use == Use.MATCH ? count : 1)
              .toList();
      Map<String, Formula> properties = new LinkedHashMap<>();
      if (dice.percent((use == Use.MATCH ? 30 : 80) / (isNode ? 1 : 2))) {
        properties.put("k", scope.keyValue("k"));
      }
      if (use == Use.CREATE) {
        properties.putAll(
            scope.entries(
                2,
                key ->
                    dice.percent(50) ? scope.keyValue(key) : scope.withoutSubqueries().value(key)));
      } else if (use == Use.MERGE && dice.percent(30)) {
        properties.putAll(scope.entries(2, scope::keyValue));
      }
      return new Part(
          scope.newName(sort),
          isNamed,
          names,
          properties,
          use != Use.CREATE && dice.percent(20) ? 0 : dice.percent(70) ? 1 : -1);
    }

    String text() {
      return (isNamed ? variable : "")
          + names.stream().map(name -> ":" + name).collect(Collectors.joining())
          + (properties.isEmpty() ? "" : " " + Formula.map(properties).text());
    }

    Map<String, Object> values(ModelGraph graph, Map<String, Object> row) {
      return properties.isEmpty()
          ? new HashMap<>()
          : Formula.entriesOf(Formula.map(properties).on(graph, row));
    }

    boolean accepts(ModelGraph graph, Map<String, Object> row, Item item) {
      return row.containsKey(variable)
          ? item.equals(row.get(variable))
          : item.names.containsAll(names)
              && values(graph, row).entrySet().stream()
                  .allMatch(
                      entry ->
                          ModelGraph.same(entry.getValue(), item.properties.get(entry.getKey())));
    }
  }
}
