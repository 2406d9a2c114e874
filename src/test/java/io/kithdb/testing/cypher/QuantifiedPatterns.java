package io.kithdb.testing.cypher;

import io.kithdb.testing.cypher.Term.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Writes a MATCH with quantified patterns, a selector or both. Where a selector has a choice among
 * equally short paths, only the ends and the length become variables.
 */
final class QuantifiedPatterns {
  /** Rounds that can be repeated: the label that they start at, and their relationships. */
  private static final List<String> ROUNDS =
      List.of(
          "Person -KNOWS-",
          "Person -KNOWS-",
          "Person -KNOWS-",
          "Person -KNOWS->",
          "Person -KNOWS- -KNOWS-",
          "Person -LIKES-> -HAS_CREATOR->",
          "Person <-HAS_MEMBER- -HAS_MODERATOR->",
          "Person -WORK_AT-> <-WORK_AT-",
          "Message -REPLY_OF->",
          "Message <-REPLY_OF-",
          "Message -REPLY_OF-",
          "Message -HAS_CREATOR-> -LIKES->",
          "Forum -HAS_MEMBER-> <-HAS_MODERATOR-",
          "Place -IS_PART_OF-",
          "TagClass -IS_SUBCLASS_OF->");

  private final Scope scope;
  private final Dice dice;
  private final String selector;

  /** The variables that have one value however the selector chooses. */
  private final List<Term> defined = new ArrayList<>();

  /** What conditions inside the pattern may read, and then those on the whole of it. */
  private final List<Term> outside;

  private final List<Term> inside = new ArrayList<>();
  private Set<Label> at;
  private double trails = 1;

  QuantifiedPatterns(Scope scope) {
    this.scope = scope;
    this.dice = scope.dice;
    this.selector =
        dice.percent(50)
            ? ""
            : dice.oneOf(
                "SHORTEST 1 ",
                "ANY SHORTEST ",
                "SHORTEST 3 ",
                "ALL SHORTEST ",
                "ALL SHORTEST ",
                "SHORTEST 2 GROUPS ",
                "ANY ");
    this.outside = new ArrayList<>(scope.variables);
  }

  String match(String prefix) {
    String round = dice.pick(ROUNDS);
    StringBuilder pattern = new StringBuilder(end(Label.named(round.split(" ")[0]), 85));
    pattern.append(group(round));
    if (dice.percent(35)) {
      pattern.append(junction()).append(dice.percent(50) ? single() : another());
    }
    pattern.append(end(at, 15));
    scope.multiplyRows(
        selector.isEmpty() ? trails : Math.min(trails, 2 * Label.count(at, scope.scale)));
    String whole =
        dice.percent(selector.isEmpty() ? 5 : 20) && !inside.isEmpty()
            ? "(" + pattern + " WHERE " + condition(inside) + ")"
            : pattern.toString();
    boolean isDefined =
        selector.isEmpty() || selector.contains("ALL") || selector.contains("GROUPS");
    scope.variables.addAll(isDefined ? inside : List.of());
    scope.variables.addAll(defined);
    String name =
        selector.equals("ANY ") || dice.percent(50)
            ? ""
            : scope.add(new Term(scope.fresh("p"), isDefined ? Sort.PATH : Sort.ANY_PATH)) + " = ";
    return prefix + "MATCH " + name + selector + whole;
  }

  /**
   * A node that is bound already, with some chance in a hundred if there is one, or else a new one.
   */
  private String end(Set<Label> labels, int chance) {
    List<Term> bound =
        Stream.concat(scope.all(Sort.NODE).stream(), defined.stream())
            .filter(node -> !Label.common(node.labels(), labels).isEmpty())
            .toList();
    boolean isStart = at == null;
    at = labels;
    if (!bound.isEmpty() && dice.percent(chance)) {
      scope.multiplyRows(isStart ? 1 : 1 / Label.count(labels, scope.scale));
      return "(" + dice.pick(bound) + ")";
    }
    Term node = Term.node(scope.fresh("n"), labels);
    defined.add(node);
    boolean isFew = isStart ? scope.rows > 3 || dice.percent(60) : dice.percent(15);
    scope.multiplyRows(isStart ? (isFew ? 3 : Label.count(labels, scope.scale)) : isFew ? 0.2 : 1);
    return "(%s%s%s)"
        .formatted(
            node,
            isStart || dice.percent(40) ? ":" + labels.iterator().next().table : "",
            isFew ? " WHERE %s.id IN [1, 2, %d, 45]".formatted(node, dice.below(20)) : "");
  }

  private String junction() {
    Term node = Term.node(scope.fresh("n"), at);
    inside.add(node);
    return "(" + node + (dice.percent(25) ? " WHERE " + condition(List.of(node)) : "") + ")";
  }

  private String single() {
    Hop hop = dice.pick(Hop.leaving(at));
    trails *= Hop.fanOut(at, hop::equals, scope.scale);
    at = hop.to();
    Term relationship = new Term(scope.fresh("r"), Sort.RELATIONSHIP, Set.of(), hop.type());
    inside.add(relationship);
    return (hop.forward() ? "-[%s:%s]->" : "<-[%s:%s]-").formatted(relationship, hop.type());
  }

  private String another() {
    List<String> fitting =
        ROUNDS.stream()
            .filter(round -> !Label.common(Label.named(round.split(" ")[0]), at).isEmpty())
            .toList();
    return group(dice.pick(fitting));
  }

  private String group(String round) {
    List<String> words = List.of(round.split(" "));
    List<Term> own = new ArrayList<>();
    Set<Label> start = Label.named(words.get(0));
    at = start;
    StringBuilder text = new StringBuilder(node(own));
    double fanOut = 1;
    for (String arrow : words.subList(1, words.size())) {
      String type = arrow.replaceAll("[<>-]", "");
      Predicate<Hop> allowed =
          hop -> hop.type().equals(type) && !arrow.contains(hop.forward() ? "<" : ">");
      fanOut *= Hop.fanOut(at, allowed, scope.scale);
      at = Hop.targets(at, allowed);
      Term relationship =
          new Term(dice.percent(50) ? scope.fresh("r") : "", Sort.RELATIONSHIP, Set.of(), type);
      own.add(relationship);
      text.append(arrow.replace(type, "[" + relationship + ":" + type + "]")).append(node(own));
    }
    at = start;
    own.removeIf(element -> element.text().isEmpty());
    String where = own.isEmpty() || dice.percent(50) ? "" : " WHERE " + condition(own);
    own.forEach(
        element ->
            inside.add(
                new Term(
                    element.text(),
                    element.sort() == Sort.NODE ? Sort.NODES : Sort.RELATIONSHIPS)));
    return "("
        + text
        + where
        + ")"
        + quantifier(fanOut, !round.matches(".*(KNOWS|LIKES|MEMBER|WORK_AT).*"));
  }

  private String node(List<Term> own) {
    Term node = Term.node(dice.percent(60) ? scope.fresh("n") : "", at);
    own.add(node);
    return "(" + node + (dice.percent(10) ? ":" + dice.pick(List.copyOf(at)).own : "") + ")";
  }

  private String quantifier(double fanOut, boolean isTree) {
    int min = dice.pick(List.of(0, 1, 1, 1, 2));
    int max = Math.max(min, 1);
    while (max < 3
        && trails * Math.pow(fanOut, max + 1) * scope.rows < 2 * scope.maxRows()
        && dice.percent(75)) {
      max++;
    }
    trails *= Math.pow(Math.max(1.2, fanOut), max);
    return isTree && min < 2 && dice.percent(50)
        ? (min == 0 ? "*" : "+")
        : "{%d,%d}".formatted(min, max);
  }

  /**
   * A condition on some variables, which may also compare them with each other or with earlier
   * ones.
   */
  private String condition(List<Term> variables) {
    Scope visible = scope.inner(variables);
    visible.variables.addAll(dice.percent(25) ? outside : List.of());
    visible.rows = dice.percent(80) ? Double.MAX_VALUE : 1;
    trails *= 0.4;
    List<Term> nodes = visible.all(Sort.NODE);
    return nodes.size() > 1 && dice.percent(35)
        ? "%s.id %s %s.id"
            .formatted(
                nodes.get(0),
                dice.oneOf("<", "<>", ">="),
                dice.pick(nodes.subList(1, nodes.size())))
        : new Expressions(visible).conditions();
  }
}
