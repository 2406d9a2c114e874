package io.kithdb.engine.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** A part of a regular expression. */
public sealed interface RegexNode {
  /** Any text at all. */
  RegexNode ANYTHING = new Repetition(new Atom(codePoint -> true), 0, Repetition.UNBOUNDED);

  /** The texts that hold one of some literals, with anything or nothing before it and after it. */
  static RegexNode around(List<String> literals, boolean before, boolean after) {
    List<RegexNode> parts = new ArrayList<>(before ? List.of(ANYTHING) : List.of());
    parts.add(new Alternation(literals.stream().map(RegexNode::literal).toList()));
    parts.addAll(after ? List.of(ANYTHING) : List.of());
    return new Concatenation(parts);
  }

  private static RegexNode literal(String text) {
    return new Concatenation(
        text.codePoints()
            .<RegexNode>mapToObj(wanted -> new Atom(given -> given == wanted))
            .toList());
  }

  /** One code point. */
  record Atom(IntPredicate test) implements RegexNode {}

  /** Some parts in turn. */
  record Concatenation(List<RegexNode> parts) implements RegexNode {}

  /** One of some parts. */
  record Alternation(List<RegexNode> choices) implements RegexNode {}

  /** A part, a number of times. */
  record Repetition(RegexNode part, int least, int most) implements RegexNode {
    static final int UNBOUNDED = Integer.MAX_VALUE;
  }

  /** A test of a place between two code points. */
  enum Anchor implements RegexNode {
    START,
    END,
    WORD_BOUNDARY,
    NO_WORD_BOUNDARY
  }
}
