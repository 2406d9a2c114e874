package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Direction;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.value.Kind;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parts of a valid text that can only give null or no match, given the names and the
 * types that a graph has.
 */
public final class TextHints {
  private static final int MAX_HINTS = 5;
  private static final Set<BinaryOperation> ON_STRINGS =
      Set.of(
          BinaryOperation.STARTS_WITH,
          BinaryOperation.ENDS_WITH,
          BinaryOperation.CONTAINS,
          BinaryOperation.MATCHES);

  private final GraphModel model;
  private final Statement statement;
  private final Map<String, @Nullable Object> parameters;
  private final Map<String, TextPosition> hints = new LinkedHashMap<>();
  private final Map<String, Kind> kindsRead = new HashMap<>();
  private final Map<String, String> wordsRead = new HashMap<>();

  /** What the pattern that defines a node's slot lets it be. */
  private final Map<Integer, NodeKinds> nodes = new HashMap<>();

  /** The type of a relationship's slot, if its pattern names just one. */
  private final Map<Integer, String> types = new HashMap<>();

  /** Where the nearest clause that has a place starts. */
  private TextPosition clauseAt = TextPosition.NOWHERE;

  private TextHints(
      Statement statement, GraphModel model, Map<String, @Nullable Object> parameters) {
    this.model = model;
    this.statement = statement;
    this.parameters = parameters;
  }

  /** The first hints, each with its place. A parameter without a value may be anything. */
  public static HintFindings of(
      Statement statement, ModelVocabulary names, Map<String, @Nullable Object> parameters) {
    TextHints found =
        new TextHints(statement.with(statement.slots(), names), names.model(), parameters);
    for (Mention mention : statement.mentions()) {
      String problem = found.hints.size() < MAX_HINTS ? mention.problem(names) : null;
      // An index or a constraint is often made before its data, so only a near miss is worth a
      // hint.
      if (problem != null && (statement.command() == null || mention.isNearMiss(names))) {
        found.hints.putIfAbsent(problem, mention.at());
      }
    }

    found.query(statement.query());
    return new HintFindings(
        found.hints.entrySet().stream().limit(MAX_HINTS).toList(),
        names,
        found.kindsRead,
        found.wordsRead);
  }

  private void query(Union query) {
    query.branches().forEach(branch -> branch.clauses().forEach(this::clause));
  }

  private void clause(Clause clause) {
    if (clause instanceof Clause.Call call) {
      query(call.query());
      return;
    }
    if (clause instanceof Clause.Writes writes) {
      // What is made or merged need not fit what the graph has had.
      if (writes.what() instanceof WriteClause.WritingCall called) {
        query(called.call().query());
      }
      return;
    }
    if (clause instanceof Clause.Match match) {
      clauseAt = match.at();
      match.patterns().forEach(this::pattern);
    } else if (clause instanceof Clause.Projection projection) {
      clauseAt = projection.at();
    }
    clause.expressions().forEach(this::expression);
  }

  private void pattern(PathPattern pattern) {
    pattern.nodes().forEach(node -> narrow(node, kinds(node)));
    for (int i = 0; i < pattern.connections().size(); i++) {
      PathPattern.Node left = pattern.nodes().get(i);
      PathPattern.Node right = pattern.nodes().get(i + 1);
      if (pattern.connections().get(i) instanceof PathPattern.QuantifiedPart repetition) {
        List<PathPattern.Connection> steps = repetition.body().connections();
        pattern(repetition.body());
        if (repetition.times().min() > 0) {
          outerSteps(left, steps.get(0), steps.get(steps.size() - 1), right, pattern.at());
        }
      } else if (pattern.connections().get(i) instanceof PathPattern.Relationship step) {
        Length length = step.length();
        if (length == null) {
          single(left, step, right, pattern.at());
        } else if (length.min() > 0) {
          outerSteps(left, step, step, right, pattern.at());
        }
      }
    }
  }

  private void single(
      PathPattern.Node left,
      PathPattern.Relationship step,
      PathPattern.Node right,
      TextPosition at) {
    if (!step.bound()
        && step.types().size() == 1
        && model.relationshipTypes().containsAll(step.types())) {
      types.put(step.slot(), step.types().get(0));
    }
    boolean forwards = step.direction() != Direction.INCOMING;
    boolean either = step.direction() == Direction.EITHER;
    NodeKinds ends = hop(kinds(left), step, kinds(right), at);
    narrow(left, reached(ends, step, !forwards, either).and(kinds(left)));
    narrow(right, ends);
  }

  /** Of a repetition, only the first step and the last meet the nodes around it. */
  private void outerSteps(
      PathPattern.Node left,
      PathPattern.Connection first,
      PathPattern.Connection last,
      PathPattern.Node right,
      TextPosition at) {
    if (first instanceof PathPattern.Relationship out
        && last instanceof PathPattern.Relationship in) {
      hop(kinds(left), out, model.allKinds(), at);
      hop(model.allKinds(), in, kinds(right), at);
    }
  }

  /**
   * The kinds on the right that a step can join to those on the left. There is a hint if none can.
   */
  private NodeKinds hop(
      NodeKinds left, PathPattern.Relationship step, NodeKinds right, TextPosition at) {
    boolean forwards = step.direction() != Direction.INCOMING;
    NodeKinds ends = reached(left, step, forwards, step.direction() == Direction.EITHER).and(right);
    if (ends.isEmpty()
        && !left.isEmpty()
        && !right.isEmpty()
        && model.relationshipTypes().containsAll(step.types())) {
      hints.putIfAbsent(
          "no %s leads from %s to %s; %s"
              .formatted(
                  step.types().isEmpty() ? "relationship" : String.join("|", step.types()),
                  describe(forwards ? left : right),
                  describe(forwards ? right : left),
                  reached(left, step, !forwards, false).overlaps(right)
                      ? "turn the arrow round"
                      : "the shell's :schema lists the relationships"),
          at);
    }
    return ends;
  }

  private NodeKinds reached(
      NodeKinds near, PathPattern.Relationship step, boolean forwards, boolean either) {
    List<NodeKinds> far = new ArrayList<>();
    for (Link link : model.links()) {
      boolean wanted = step.types().isEmpty() || step.types().contains(link.type());
      if (wanted && (forwards || either) && link.from().overlaps(near)) {
        far.add(link.to());
      }
      if (wanted && (!forwards || either) && link.to().overlaps(near)) {
        far.add(link.from());
      }
    }
    return NodeKinds.union(far.stream());
  }

  private NodeKinds kinds(PathPattern.Node node) {
    return node.labels().stream()
        .map(model::labelled)
        .reduce(nodes.getOrDefault(node.slot(), model.allKinds()), NodeKinds::and);
  }

  /** An optional match or a subquery says nothing of a node that was bound before it. */
  private void narrow(PathPattern.Node node, NodeKinds kinds) {
    if (!node.bound() && !kinds.isEmpty()) {
      nodes.put(node.slot(), kinds);
    }
  }

  private String describe(NodeKinds kinds) {
    return kinds.equals(model.allKinds()) ? "any node" : "(:" + kinds + ")";
  }

  private void expression(Expr expr) {
    if (expr instanceof Expr.Subquery subquery) {
      query((Union) subquery.query());
    } else if (expr instanceof Expr.Compare compare) {
      comparison(compare);
    } else if (expr instanceof Expr.Binary binary && binary.left() instanceof Expr.Property) {
      operation(binary);
    } else if (expr instanceof Expr.Property read && read.subject() instanceof Expr.Variable of) {
      property(of.slot(), read);
    }
    Exprs.children(expr).forEach(this::expression);
  }

  private void property(int slot, Expr.Property read) {
    NodeKinds kinds = nodes.get(slot);
    String type = types.get(slot);
    if (kinds != null) {
      requireAmong(model.propertyNames(kinds), read, describe(kinds));
    } else if (type != null) {
      requireAmong(model.propertiesOfType(type), read, "[:" + type + "]");
    }
  }

  private void requireAmong(List<String> known, Expr.Property read, String owner) {
    String key = read.key();
    if (!known.contains(key) && model.properties().contains(key)) {
      hints.putIfAbsent(
          owner + " has no property '" + key + "', so it is null" + Spelling.hintOrAll(key, known),
          read.at());
    }
  }

  private void comparison(Expr.Compare compare) {
    if (List.of(compare.left(), compare.right()).contains(new Expr.Literal(null))) {
      hints.putIfAbsent(
          statement.print(compare) + " is always null; write IS NULL or IS NOT NULL",
          placeOf(compare));
    }
    if (compare.comparison() == Comparison.EQUAL) {
      constant(compare.left(), compare.right());
      constant(compare.right(), compare.left());
    }
    Kind left = kindOf(compare.left());
    Kind right = kindOf(compare.right());
    boolean readsProperty =
        compare.left() instanceof Expr.Property || compare.right() instanceof Expr.Property;
    boolean readsTime = Stream.of(left, right).anyMatch(kind -> kind.hasDate() || kind.hasClock());
    if ((readsProperty || readsTime)
        && left != Kind.NULL
        && right != Kind.NULL
        && left != right
        && !(isNumber(left) && isNumber(right))) {
      hints.putIfAbsent(
          "%s compares %s with %s, which are never equal and have no order%s"
              .formatted(
                  statement.print(compare),
                  left.phrase(),
                  right.phrase(),
                  remedy(compare, left, right)),
          placeOf(compare));
    }
  }

  /** How to make one side of a comparison a date, if the other is one. */
  private String remedy(Expr.Compare compare, Kind left, Kind right) {
    Kind other = left == Kind.DATE ? right : left;
    Expr side = left == Kind.DATE ? compare.right() : compare.left();
    return (left == Kind.DATE || right == Kind.DATE)
            && (other.hasDate() || (other == Kind.STRING && !(side instanceof Expr.Property)))
        ? "; write date(" + statement.print(side) + ")"
        : "";
  }

  /** Some properties have one of a few words. */
  private void constant(Expr side, Expr other) {
    Object value =
        other instanceof Expr.Literal literal
            ? literal.value()
            : other instanceof Expr.Parameter parameter ? valueOf(parameter) : null;
    if (side instanceof Expr.Property read
        && read.subject() instanceof Expr.Variable node
        && value instanceof String word) {
      List<NodeProperty> found =
          model.properties(nodes.getOrDefault(node.slot(), NodeKinds.EMPTY)).stream()
              .filter(any -> any.name().equals(read.key()))
              .toList();
      List<String> words = found.size() == 1 ? found.get(0).constants() : List.of();
      if (!words.isEmpty() && other instanceof Expr.Parameter parameter) {
        wordsRead.put(parameter.name(), word);
      }

      if (!words.isEmpty() && !words.contains(word)) {
        hints.putIfAbsent(
            statement.print(read)
                + " is never "
                + Texts.quote(word)
                + Spelling.hintOrAll(word, words),
            read.at());
      }
    }
  }

  private void operation(Expr.Binary binary) {
    if (binary.operator() == BinaryOperation.IN && binary.right() instanceof Expr.ListOf list) {
      list.items()
          .forEach(item -> comparison(new Expr.Compare(Comparison.EQUAL, binary.left(), item)));
    }
    Kind left = kindOf(binary.left());
    if (ON_STRINGS.contains(binary.operator()) && left != Kind.STRING && left != Kind.NULL) {
      hints.putIfAbsent(
          "%s is always null, since its left side is %s and not a string"
              .formatted(statement.print(binary), left.phrase()),
          binary.at());
    }
  }

  /** A comparison cannot fail, and so has no place of its own. It takes that of an operand. */
  private TextPosition placeOf(Expr.Compare compare) {
    for (Expr side : List.of(compare.left(), compare.right())) {
      if (side instanceof Expr.Property property) {
        return property.at();
      } else if (side instanceof Expr.Parameter parameter) {
        return parameter.at();
      } else if (side instanceof Expr.Call call) {
        return call.at();
      }
    }
    return clauseAt;
  }

  private static boolean isNumber(Kind kind) {
    return kind == Kind.INTEGER || kind == Kind.FLOAT;
  }

  /** The one kind that a value can have, or NULL if that is not known. */
  private Kind kindOf(Expr expr) {
    if (expr instanceof Expr.Parameter parameter) {
      return Kind.of(valueOf(parameter));
    }
    Set<Kind> kinds = statement.typeOf(expr).kinds();
    return kinds.size() == 1 ? kinds.iterator().next() : Kind.NULL;
  }

  private @Nullable Object valueOf(Expr.Parameter parameter) {
    Object value = parameters.get(parameter.name());
    kindsRead.put(parameter.name(), Kind.of(value));
    return value;
  }
}
