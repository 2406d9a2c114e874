package io.kithdb.engine.regex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A nondeterministic automaton, by Thompson's construction. */
final class Nfa {
  /** The state that accepts at the end of the text. */
  static final int FINAL = 0;

  /** The state that accepts whatever follows. */
  static final int FINAL_WHATEVER_FOLLOWS = 1;

  private static final int MAX_STATES = 2000;

  final int start;

  /** The atom or anchor that each state tests, or null if it only leads to others. */
  private final List<@Nullable RegexNode> tests = new ArrayList<>();

  private final List<IntArrayList> successors = new ArrayList<>();

  Nfa(RegexNode tree) {
    add(null);
    add(null);
    start = compile(tree, FINAL);
  }

  /** False if the expression has too many parts, and the automaton is unfinished. */
  boolean isComplete() {
    return tests.size() < MAX_STATES;
  }

  boolean has(RegexNode.Anchor anchor) {
    return tests.contains(anchor);
  }

  /** The states whose atom takes a code point. */
  BitSet taking(int codePoint) {
    BitSet states = new BitSet();
    for (int state = 0; state < tests.size(); state++) {
      states.set(
          state, tests.get(state) instanceof RegexNode.Atom atom && atom.test().test(codePoint));
    }
    return states;
  }

  /** The states that follow the atoms of some. */
  BitSet after(BitSet atoms) {
    BitSet states = new BitSet();
    atoms.stream().forEach(state -> states.set(successors.get(state).getInt(0)));
    return states;
  }

  /** The states that some lead to without reading, at a place where some anchors hold. */
  BitSet closure(BitSet states, Set<RegexNode.Anchor> holding) {
    BitSet reached = (BitSet) states.clone();
    IntArrayList open = IntArrayList.toList(states.stream());
    while (!open.isEmpty()) {
      int state = open.popInt();
      RegexNode test = tests.get(state);
      if (test == null || (test instanceof RegexNode.Anchor anchor && holding.contains(anchor))) {
        for (int next : successors.get(state).toIntArray()) {
          if (!reached.get(next)) {
            reached.set(next);
            open.add(next);
          }
        }
      }
    }
    return reached;
  }

  /** Adds the states of a part that leads on to a state, and returns the first. */
  @SuppressWarnings("ReferenceEquality")
  private int compile(RegexNode part, int next) {
    if (!isComplete()) {
      return next;
    } else if (part == RegexNode.ANYTHING && next == FINAL) {
      return FINAL_WHATEVER_FOLLOWS;
    } else if (part instanceof RegexNode.Concatenation all) {
      int first = next;
      for (int i = all.parts().size() - 1; i >= 0; i--) {
        first = compile(all.parts().get(i), first);
      }
      return first;
    } else if (part instanceof RegexNode.Alternation any) {
      return add(null, any.choices().stream().mapToInt(choice -> compile(choice, next)).toArray());
    }
    return part instanceof RegexNode.Repetition loop ? repeat(loop, next) : add(part, next);
  }

  /** Each round adds a state, so that rounds of nothing also reach the limit. */
  private int repeat(RegexNode.Repetition loop, int next) {
    int first = next;
    if (loop.most() == RegexNode.Repetition.UNBOUNDED) {
      first = add(null, next);
      successors.get(first).add(compile(loop.part(), first));
    } else {
      for (int i = loop.least(); i < loop.most(); i++) {
        first = add(null, compile(loop.part(), first), next);
      }
    }
    for (int i = 0; i < loop.least(); i++) {
      first = add(null, compile(loop.part(), first));
    }
    return first;
  }

  private int add(@Nullable RegexNode test, int... next) {
    tests.add(test);
    successors.add(new IntArrayList(next));
    return tests.size() - 1;
  }
}
