package io.kithdb.server.explorer;

import io.kithdb.cypher.Node;
import io.kithdb.frontend.Notation;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes up first questions for any graph, from its commonest relationships and a sample of their
 * nodes.
 */
record ExampleQuestions(ExploredGraph graph, GraphOutline outline) {
  private static final int SAMPLE = 500;

  List<ExampleQuestion> all() {
    if (outline.nodes() == 0) {
      return withoutData();
    }
    List<ExampleQuestion> questions =
        new ArrayList<>(graph.names().hasSnb() ? SnbExamples.of(graph) : List.of());
    if (questions.isEmpty()) {
      outline.types().stream().limit(1).forEach(type -> addAboutCommonest(type, questions));
      outline.types().stream()
          .skip(1)
          .limit(2)
          .forEach(
              type ->
                  questions.add(
                      new ExampleQuestion(
                          "What do " + type.name() + " relationships connect?",
                          "graph",
                          "MATCH path = ()-[:%s]->()\nRETURN path\nLIMIT 40"
                              .formatted(type.spelt()))));
      outline.labels().stream().limit(2).forEach(label -> addAboutLabel(label, questions));
      if (outline.labels().isEmpty()) {
        questions.add(
            new ExampleQuestion(
                "What do the nodes hold?", "table", "MATCH (n)\nRETURN n\nLIMIT 50"));
      }
    }
    questions.add(
        new ExampleQuestion(
            "How many nodes are there of each kind?",
            "chart",
            "MATCH (n)\nRETURN labels(n) AS labels, count(*) AS nodes\nORDER BY nodes DESC"));
    return questions;
  }

  private List<ExampleQuestion> withoutData() {
    List<ExampleQuestion> questions = new ArrayList<>();
    if (graph.writes()) {
      questions.add(
          new ExampleQuestion(
              "Make a first graph",
              "graph",
"""
CREATE (oslo:Port {name: 'Oslo'}), (kiel:Port {name: 'Kiel'}), (riga:Port {name: 'Riga'}),
       (oslo)-[a:FERRY {hours: 20}]->(kiel), (kiel)-[b:FERRY {hours: 27}]->(riga)
RETURN a, b"""));
    }
    questions.add(
        new ExampleQuestion(
            "What can Cypher do without data?",
            "chart",
            "UNWIND range(1, $last) AS n\nRETURN n, n * n AS square",
            Map.of("last", "12")));
    questions.add(new ExampleQuestion("Which procedures are there?", "table", "SHOW PROCEDURES"));
    return questions;
  }

  private void addAboutCommonest(GraphOutline.NameInUse type, List<ExampleQuestion> questions) {
    GraphOutline.LabelPair ends =
        Collections.max(type.connects(), Comparator.comparingLong(GraphOutline.LabelPair::count));
    String from = label(ends.from());
    String to = label(ends.to());
    String hop = "(a%s)-[r:%s]->(b%s)".formatted(from, type.spelt(), to);
    List<Node> starts =
        graph.read(
            "MATCH "
                + hop
                + " WITH a LIMIT 20000 WITH a, count(*) AS n RETURN a ORDER BY abs(n - 20) LIMIT 2",
            Node.class);
    if (starts.isEmpty()) {
      return;
    }
    Node first = starts.get(0);
    Map<String, String> start = new LinkedHashMap<>();
    String a = seek("a", from, first, "start", start);
    questions.add(
        new ExampleQuestion(
            "What is around " + Captions.of(first) + "?",
            "graph",
            "MATCH %s\nMATCH (a)-[r]-()\nRETURN r\nLIMIT 60".formatted(a),
            start));
    if (from.equals(to) && starts.size() == 2) {
      Map<String, String> both = new LinkedHashMap<>(start);
      questions.add(
          new ExampleQuestion(
              "How is " + Captions.of(first) + " connected to " + Captions.of(starts.get(1)) + "?",
              "graph",
              "MATCH %s\nMATCH %s\nMATCH path = allShortestPaths((a)-[:%s*]-(b))\nRETURN path\nLIMIT 12"
                  .formatted(a, seek("b", to, starts.get(1), "end", both), type.spelt()),
              both));
    }
    String caption =
        Captions.property(first).map(name -> "a." + Texts.name(name)).orElse("elementId(a)");
    String ranking =
        "MATCH %s\nWITH a, count(r) AS relationships\nRETURN %s, relationships\nORDER BY relationships DESC\nLIMIT 15"
            .formatted(hop, caption);
    questions.add(
        new ExampleQuestion(
            "Which "
                + Objects.requireNonNullElse(ends.from(), "node")
                + " has the most "
                + type.name()
                + " relationships?",
            "chart",
            ranking));
    questions.add(
        new ExampleQuestion("Where does that query spend its time?", "plan", "PROFILE " + ranking));
  }

  private void addAboutLabel(GraphOutline.NameInUse label, List<ExampleQuestion> questions) {
    String match = "MATCH (n:" + label.spelt() + ")\n";
    List<Node> sample = graph.read(match + "RETURN n LIMIT " + SAMPLE, Node.class);
    String columns =
        sample.stream()
            .flatMap(node -> node.properties().keySet().stream())
            .distinct()
            .limit(6)
            .map(name -> "n." + Texts.name(name))
            .collect(Collectors.joining(", "));
    questions.add(
        new ExampleQuestion(
            "What do " + label.name() + " nodes hold?",
            "table",
            match + "RETURN " + (columns.isEmpty() ? "n" : columns) + "\nLIMIT 50"));
    category(sample)
        .ifPresent(
            name ->
                questions.add(
                    new ExampleQuestion(
                        "How do " + label.name() + " nodes divide by " + name + "?",
                        "chart",
                        match
                            + "RETURN n."
                            + Texts.name(name)
                            + ", count(*) AS nodes\nORDER BY nodes DESC\nLIMIT 15")));
  }

  /** The text property with the fewest values, if it has several and they repeat. */
  private static Optional<String> category(List<Node> sample) {
    Map<String, Set<String>> values = new TreeMap<>();
    sample.forEach(
        node ->
            node.properties()
                .forEach(
                    (name, value) -> {
                      if (value instanceof String text) {
                        values.computeIfAbsent(name, any -> new HashSet<>()).add(text);
                      }
                    }));
    return values.entrySet().stream()
        .filter(
            entry -> entry.getValue().size() > 1 && entry.getValue().size() <= sample.size() / 3)
        .min(Comparator.comparingInt(entry -> entry.getValue().size()))
        .map(Map.Entry::getKey);
  }

  /**
   * What follows MATCH to find a node, by its name if no other has it. The value is added to the
   * parameters.
   */
  private String seek(
      String variable, String label, Node node, String parameter, Map<String, String> parameters) {
    String name = Captions.property(node).orElse(null);
    Object value = name == null ? null : node.properties().get(name);
    if (name != null && (value instanceof String || value instanceof Long)) {
      String pattern = "(%s%s {%s: $%s})".formatted(variable, label, Texts.name(name), parameter);
      if (graph
              .read(
                  graph
                      .preparer()
                      .apply("MATCH " + pattern + " RETURN 1 LIMIT 2")
                      .with(parameter, value))
              .rows()
              .size()
          == 1) {
        parameters.put(parameter, Notation.literal(value));
        return pattern;
      }
    }
    parameters.put(parameter, Notation.literal(node.elementId()));
    return "(%s%s) WHERE elementId(%s) = $%s".formatted(variable, label, variable, parameter);
  }

  private static String label(@Nullable String name) {
    return name == null ? "" : ":" + Texts.name(name);
  }
}
