package io.kithdb.testing.cypher;

import io.kithdb.testing.cypher.Term.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes expressions that cannot fail, by filling in templates. A hole such as {@code #INTEGER}
 * takes an expression of that sort, and {@code @PATH} a variable; a template whose variable is
 * lacking is not used.
 */
final class Expressions {
  private static final Pattern HOLE = Pattern.compile("([#@])([A-Z_]+)");
  private static final List<String> INTEGERS =
      List.of(
          "(#INTEGER + #INTEGER)",
          "(#INTEGER - #INTEGER)",
          "(#INTEGER * 3)",
          "(#INTEGER / 4)",
          "(#INTEGER % 3)",
          "abs(#INTEGER - 9)",
          "toInteger(#INTEGER / 2.0)",
          "size(#STRING)",
          "coalesce(#INTEGER, -1)",
          "CASE WHEN #BOOLEAN THEN #INTEGER END",
          "CASE WHEN #BOOLEAN THEN 1 ELSE 0 END",
          "CASE #INTEGER WHEN 2 THEN 20 WHEN 4 THEN 40 ELSE 0 END",
          "length(@PATH)",
          "length(@ANY_PATH)",
          "size(@RELATIONSHIPS)",
          "size(@NODES)",
          "CASE #INTEGER WHEN < 2, IS NULL THEN 1 WHEN 3, >= 9 THEN 2 END",
          "size(@BAG)",
          "size(@NODE_BAG)",
          "#LIST[0]",
          "last(#LIST)",
          "reduce(s = 0, x IN #LIST | s + x)",
          "startNode(@RELATIONSHIP).id",
          "endNode(@RELATIONSHIP).id",
          "size(@NODE.speaks)",
          "{a: #INTEGER, b: 2}.a");
  private static final List<String> STRINGS =
      List.of(
          "toUpper(#STRING)",
          "toLower(#STRING)",
          "trim(#STRING)",
          "right(#STRING, 3)",
          "split(#STRING, ' ')[0]",
          "(#STRING + '.')",
          "left(#STRING, 2)",
          "substring(#STRING, 1)",
          "coalesce(#STRING, #STRING)",
          "toString(#INTEGER)",
          "replace(#STRING, 'a', 'o')",
          "CASE WHEN #BOOLEAN THEN #STRING ELSE 'other' END",
          "trim(LEADING 'A' FROM #STRING)",
          "normalize(#STRING, NFKD)",
          "valueType(#LIST)",
          "type(@RELATIONSHIP)",
          "head(@NODE.email)");
  private static final List<String> BOOLEANS =
      List.of(
          "(#BOOLEAN AND #BOOLEAN)",
          "(#BOOLEAN OR #BOOLEAN)",
          "(#BOOLEAN OR #BOOLEAN)",
          "(#BOOLEAN XOR #BOOLEAN)",
          "(NOT #BOOLEAN)",
          "(#INTEGER <= #INTEGER)",
          "(#INTEGER <> #INTEGER)",
          "(#INTEGER > 2.5)",
          "(#STRING < #STRING)",
          "(#TIME >= #TIME)",
          "(#TIME < #TIME <= #TIME)",
          "(#STRING CONTAINS 'a')",
          "any(x IN ['zz', 'o', $name] WHERE #STRING CONTAINS x)",
          "(#STRING CONTAINS #STRING)",
          "(toLower(#STRING) CONTAINS 'ja')",
          "(#STRING = #STRING)",
          "(#STRING STARTS WITH 'J')",
          "(NOT #STRING ENDS WITH 'z')",
          "(#STRING =~ '(?i).*[ao].*')",
          "(#INTEGER IN #LIST)",
          "(NOT #INTEGER IN #LIST)",
          "(@NODE <> @NODE)",
          "(@NODE = @NODE)",
          "(@NODE IS NULL)",
          "(@NODE IS NOT NULL)",
          "(@NODE IN @NODE_BAG)",
          "(NOT @NODE IN @NODE_BAG)",
          "(NOT @NODE:Post)",
          "(@NODE:Message OR @NODE:Person)",
          "(@RELATIONSHIP <> @RELATIONSHIP)",
          "(@RELATIONSHIP IS NOT NULL)",
          "('en' IN @NODE.speaks)",
          "any(x IN #LIST WHERE x > 2)",
          "none(x IN #LIST WHERE x = 3)",
          "single(x IN #LIST WHERE x < 5)",
          "all(x IN nodes(@PATH) WHERE x.id <> 4)",
          "any(x IN @NODE_BAG WHERE x.id > 3)",
          "all(x IN @RELATIONSHIPS WHERE startNode(x).id > 1)",
          "none(x IN @NODES WHERE x.id = 4)",
          "(#INTEGER IS :: INTEGER NOT NULL)",
          "(#LIST IS :: LIST<INTEGER NOT NULL>)",
          "(#STRING IS NOT NFKC NORMALIZED)",
          "coalesce(#BOOLEAN, true)");
  private static final List<String> LISTS =
      List.of(
          "[#INTEGER, #INTEGER]",
          "range(0, coalesce(#INTEGER, 0) % 4)",
          "[x IN #LIST WHERE x % 2 = 0 | x + 1]",
          "[x IN nodes(@PATH) | x.id]",
          "[x IN @RELATIONSHIPS | endNode(x).id]",
          "[x IN @NODES | x.id]",
          "[x IN @NODES | x.id]",
          "#LIST[1..]",
          "(#LIST + [#INTEGER])",
          "reverse(#LIST)");

  private final Scope scope;
  private final Dice dice;

  Expressions(Scope scope) {
    this.scope = scope;
    this.dice = scope.dice;
  }

  Term any() {
    Sort sort =
        dice.pick(
            List.of(
                Sort.INTEGER,
                Sort.INTEGER,
                Sort.STRING,
                Sort.STRING,
                Sort.BOOLEAN,
                Sort.TIME,
                Sort.LIST));
    return new Term(of(sort, dice.below(3)), sort);
  }

  /** The conditions of a WHERE, most of them of the simple forms that a planner moves about. */
  String conditions() {
    String first = of(Sort.BOOLEAN, dice.pick(List.of(0, 0, 1, 2)));
    return dice.percent(25) ? first + " AND " + of(Sort.BOOLEAN, dice.below(2)) : first;
  }

  String of(Sort sort, int depth) {
    if (depth == 0) {
      return sort == Sort.BOOLEAN ? test() : leaf(sort);
    } else if (sort.compareTo(Sort.BOOLEAN) <= 0
        && sort != Sort.STRING
        && mayNest()
        && dice.percent(25)) {
      return subquery(sort);
    }
    List<String> usable = templates(sort).stream().filter(this::hasVariables).toList();
    return HOLE.matcher(dice.pick(usable))
        .replaceAll(
            hole -> {
              Sort inner = Sort.valueOf(hole.group(2));
              return Matcher.quoteReplacement(
                  hole.group(1).equals("#")
                      ? of(inner, dice.below(depth))
                      : dice.pick(scope.all(inner)).text());
            });
  }

  /** The values of a pattern comprehension, which come in no defined order. */
  Term bag() {
    if (!mayNest()) {
      return new Term(of(Sort.LIST, 1), Sort.BAG);
    }
    Scope inner = scope.inner(scope.variables);
    String pattern = filtered(inner);
    return new Term(
        "[%s | %s]".formatted(pattern, new Expressions(inner).leaf(Sort.INTEGER)), Sort.BAG);
  }

  private List<String> templates(Sort sort) {
    List<String> templates = new ArrayList<>();
    boolean dates = !scope.interactive;
    switch (sort) {
      case INTEGER -> {
        templates.addAll(INTEGERS);
        templates.addAll(
            dates
                ? List.of(
                    "(#TIME).year",
                    "(#TIME).month",
                    "(#TIME).dayOfWeek",
                    "(#TIME).hour",
                    "date(#TIME).week",
                    "duration.inSeconds(#TIME, #TIME).hours",
                    "duration.inDays(#TIME, #TIME).days",
                    "duration.between(#TIME, #TIME).months",
                    "@NODE.birthday.month")
                : List.of("(@NODE.birthday / 86400000)"));
      }
      case BOOLEAN -> {
        templates.addAll(BOOLEANS);
        templates.add(dates ? "(@NODE.creationDate.year >= 2010 + #INTEGER % 3)" : "(#TIME > 0)");
        templates.add(dates ? "(2011 = (#TIME).year)" : "(#TIME <> $time)");
        templates.add(dates ? "(date(#TIME) <= date('2011-03-27'))" : "(@NODE.birthday > 0)");
        templates.add(
            dates ? "(@NODE.birthday >= date('1970-06-21'))" : "(#TIME > @NODE.birthday)");
      }
      case TIME ->
          templates.addAll(
              List.of(
                  "coalesce(#TIME, $time)",
                  dates ? "(#TIME + duration({days: 45}))" : "(#TIME + 3888000000)",
                  dates ? "(#TIME - duration({months: 1, hours: 12}))" : "(#TIME - 43200000)"));
      default -> templates.addAll(sort == Sort.STRING ? STRINGS : LISTS);
    }
    List<String> zoned = ZonedTimes.templates(sort, scope);
    return !zoned.isEmpty() && dice.percent(12) ? zoned : templates;
  }

  private boolean hasVariables(String template) {
    return HOLE.matcher(template)
        .results()
        .allMatch(
            hole -> hole.group(1).equals("#") || !scope.all(Sort.valueOf(hole.group(2))).isEmpty());
  }

  private boolean mayNest() {
    return !scope.all(Sort.NODE).isEmpty() && scope.rows < 3 * scope.maxRows();
  }

  private String subquery(Sort sort) {
    Scope inner = scope.inner(scope.variables);
    if (sort == Sort.INTEGER) {
      return dice.percent(60) ? "COUNT { " + filtered(inner) + " }" : "size(" + bag() + ")";
    }
    return dice.oneOf("(EXISTS { %s })", "(NOT EXISTS { MATCH %s })", "(COUNT { %s } > 1)")
        .formatted(filtered(inner));
  }

  private String filtered(Scope inner) {
    String pattern = new Patterns(inner, true).chain(1, 2);
    return dice.percent(40) ? pattern + " WHERE " + new Expressions(inner).test() : pattern;
  }

  /** A condition of a WHERE that is a bare pattern, or else the empty string. */
  String patternCondition() {
    return mayNest()
        ? dice.oneOf("", "NOT ") + new Patterns(scope.inner(scope.variables), false).chain(1, 2)
        : "";
  }

  /** A property against a literal. */
  private String test() {
    List<Property> properties = properties();
    if (properties.isEmpty() || (!scope.all(Sort.INTEGER).isEmpty() && dice.percent(30))) {
      return "(%s %s %d)".formatted(leaf(Sort.INTEGER), dice.oneOf(">", ">=", "<>"), dice.below(3));
    }
    Property property = dice.pick(properties);
    Supplier<String> literal = property.literal();
    String order = dice.oneOf("<", "<=", ">", ">=", "<>");
    return switch (dice.below(10)) {
      case 0 -> "(%s IS %sNULL)".formatted(property, dice.oneOf("", "NOT ", "NOT ", "NOT "));
      case 1 ->
          "(%s IN [%s, %s, %s])"
              .formatted(property, literal.get(), literal.get(), dice.oneOf("null", literal.get()));
      case 2 -> "(%s = %s)".formatted(property, literal.get());
      case 3, 4 -> "(%s %s %s)".formatted(literal.get(), order, property);
      default -> "(%s %s %s)".formatted(property, order, literal.get());
    };
  }

  private String leaf(Sort sort) {
    List<Object> known = new ArrayList<>(scope.all(sort));
    properties().stream().filter(property -> property.sort() == sort).forEach(known::add);
    if (!known.isEmpty() && dice.percent(88)) {
      return dice.pick(known).toString();
    }
    return switch (sort) {
      case INTEGER -> dice.oneOf("0", "1", "2", "7", "$small", "$small", "$nothing");
      case STRING -> dice.oneOf("'Ana'", "'Jazz'", "''", "$name");
      case TIME -> Property.time(scope);
      default -> dice.oneOf("[1, 2, 3]", "[4, null, 2]", "$ids");
    };
  }

  private List<Property> properties() {
    return scope.variables.stream()
        .filter(variable -> variable.sort() == Sort.NODE || variable.sort() == Sort.RELATIONSHIP)
        .flatMap(variable -> Property.of(variable, scope).stream())
        .toList();
  }
}
