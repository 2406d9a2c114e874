package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the checkers of one statement share: its slots, its parameters and the graph's names. */
final class Symbols {
  /**
   * The most expressions of a statement. The operand in the middle of {@code a < b < c} is checked
   * twice, so nested chains could double a short text at each level.
   */
  private static final int MAX_EXPRESSIONS = 200_000;

  private final Vocabulary vocabulary;
  private final List<Slot> slots = new ArrayList<>();
  private final Inference inference;
  private final Map<String, TextPosition> parameters = new LinkedHashMap<>();
  private final List<Mention> mentions = new ArrayList<>();
  private final Set<String> written = new HashSet<>();
  private int expressions;

  Symbols(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.inference = new Inference(slots, vocabulary);
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  List<Slot> slots() {
    return slots;
  }

  Map<String, TextPosition> parameters() {
    return parameters;
  }

  List<Mention> mentions() {
    return mentions;
  }

  /** Notes a name that the statement may add to the graph, and returns it. */
  String noteWritten(String name) {
    written.add(name);
    return name;
  }

  /** The mentions of the names that the statement does not write itself. */
  List<Mention> mentionsOfOthers() {
    return mentions.stream().filter(mention -> !written.contains(mention.name())).toList();
  }

  int newSlot(String name, Type type) {
    slots.add(new Slot(name, type));
    return slots.size() - 1;
  }

  /** The slot for a column. One that is just a variable keeps that variable's. */
  int slotFor(String name, Expr expr) {
    return expr instanceof Expr.Variable variable ? variable.slot() : newSlot(name, typeOf(expr));
  }

  /** Makes a slot for a variable, and makes it visible in a scope. */
  int declare(Term.Name variable, Type type, NameScope scope) {
    int slot = newSlot(variable.name(), type);
    scope.put(variable.name(), slot);
    return slot;
  }

  Type typeOf(Expr expr) {
    return inference.typeOf(expr);
  }

  /** Refuses an expression that cannot be of a type. */
  Expr require(Type expected, Expr expr, TextPosition at) {
    Type type = typeOf(expr);
    if (!type.mayBe(expected)) {
      throw at.error("expected " + expected.phrase() + " but found " + type.phrase());
    }
    return expr;
  }

  void countExpression(TextPosition at) {
    if (++expressions > MAX_EXPRESSIONS) {
      throw at.error("the text stands for more than " + MAX_EXPRESSIONS + " expressions");
    }
  }

  /** Refuses a name that is neither a label of such a node nor the type of such a relationship. */
  void requireLabel(Term.Name label, Type subject) {
    requireKnown(
        subject.is(Kind.RELATIONSHIP)
            ? Mention.NameRole.TYPE
            : subject.is(Kind.NODE) ? Mention.NameRole.LABEL : Mention.NameRole.LABEL_OR_TYPE,
        label);
  }

  /** Refuses a property that nothing in the graph has, if the subject is in the graph. */
  void requireProperty(Term.Name key, Type subject) {
    if (subject.isWithin(Type.ENTITY)) {
      requireKnown(Mention.NameRole.PROPERTY, key);
    }
  }

  private void requireKnown(Mention.NameRole role, Term.Name name) {
    Mention mention = new Mention(role, name.name(), name.at());
    if (vocabulary.isLenient()) {
      mentions.add(mention);
      return;
    }
    String problem = mention.problem(vocabulary);
    if (problem != null) {
      throw name.at().error(problem);
    }
  }
}
