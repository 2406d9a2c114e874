package io.kithdb.engine.regex;

import io.kithdb.column.Automaton;
import io.kithdb.column.Utf8Slice;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic automaton that matches whole texts, for one thread. Its states are sets of those
 * of an {@link Nfa}, and are made when a text first reaches them. It is {@link #UNDECIDED} past
 * {@link #MAX_STATES}, and at the rare code points whose meaning depends on their neighbours.
 */
public final class TextAutomaton implements Automaton {
  private static final Pattern WORD = Pattern.compile("\\b.");

  @SuppressWarnings("BareDotMetacharacter")
  private static final Pattern NOT_A_LINE_END = Pattern.compile(".");

  private static final int ASCII_BITS = 7;
  private static final int MAX_REMEMBERED = 1 << 14;

  /** What making a step costs, in entries of work. */
  private static final int STEP_COST = 1024;

  private final Nfa nfa;
  private final LetterCase letterCase;
  private final IntConsumer work;
  private final boolean seesWords;
  private final boolean seesEnd;
  private final List<Subset> positions = new ArrayList<>();
  private final boolean[] accepting = new boolean[MAX_STATES];

  /** The next state by state and ASCII character, or 0 while it is not known. */
  private final byte[] afterAscii = new byte[MAX_STATES << ASCII_BITS];

  private final Int2IntMap afterOthers = new Int2IntOpenHashMap();
  private final Int2ObjectMap<Transitions> byCodePoint = new Int2ObjectOpenHashMap<>();
  private final Map<Letter, Transitions> byLetter = new HashMap<>();

  private TextAutomaton(Nfa nfa, LetterCase letterCase, IntConsumer work) {
    this.nfa = nfa;
    this.letterCase = letterCase;
    this.work = work;
    this.seesWords =
        nfa.has(RegexNode.Anchor.WORD_BOUNDARY) || nfa.has(RegexNode.Anchor.NO_WORD_BOUNDARY);
    this.seesEnd = nfa.has(RegexNode.Anchor.END);
    accepting[ACCEPTED] = true;
    BitSet first = new BitSet();
    first.set(nfa.start);
    stateOf(new Subset(first, true, false));
  }

  /**
   * The automaton of an expression, or null if that has too many parts.
   *
   * @param work is told of the work of making states, and may throw to give up
   */
  public static @Nullable TextAutomaton of(
      RegexNode tree, LetterCase letterCase, IntConsumer work) {
    Nfa nfa = new Nfa(tree);
    return nfa.isComplete() ? new TextAutomaton(nfa, letterCase, work) : null;
  }

  /** Whether a text that ends in a state matches. */
  public boolean accepts(int state) {
    return accepting[state];
  }

  @Override
  public int run(int initial, byte[] text, int from, int to) {
    int state = initial;
    for (int at = from; at < to && state >= START; at++) {
      int unit = text[at];
      int next = unit < 0 ? 0 : afterAscii[state << ASCII_BITS | unit];
      if (next == 0) {
        int width = Utf8Slice.width(unit);
        next = at + width > to ? UNDECIDED : step(state, text, at, width);
        at += width - 1;
      }
      state = next;
    }
    return state;
  }

  private int step(int state, byte[] text, int at, int width) {
    if (width == 1) {
      int next = learn(state, text[at]);
      afterAscii[state << ASCII_BITS | text[at]] = (byte) next;
      return next;
    }
    int codePoint = Utf8Slice.codePointAt(text, at);
    int key = codePoint * MAX_STATES + state;
    int next = afterOthers.get(key);
    if (next == 0) {
      if (afterOthers.size() == MAX_REMEMBERED) {
        afterOthers.clear();
        byCodePoint.clear();
        byLetter.clear();
      }
      next = learn(state, codePoint);
      afterOthers.put(key, next);
    }
    return next;
  }

  private int learn(int from, int codePoint) {
    String seen = letterCase.of(codePoint);
    int state = seen == null ? UNDECIDED : from;
    for (int at = 0;
        seen != null && at < seen.length() && state >= START;
        at = seen.offsetByCodePoints(at, 1)) {
      Transitions steps = byCodePoint.computeIfAbsent(seen.codePointAt(at), this::stepsOf);
      if (steps.next[state] == 0) {
        steps.next[state] = (byte) follow(state, steps.letter);
      }
      state = steps.next[state];
    }
    return state;
  }

  private Transitions stepsOf(int codePoint) {
    work.accept(STEP_COST);
    return byLetter.computeIfAbsent(letterOf(codePoint), Transitions::new);
  }

  /** A mark belongs to the word before it, and {@code $} also matches before a last line end. */
  private Letter letterOf(int codePoint) {
    String text = Character.toString(codePoint);
    return new Letter(
        nfa.taking(codePoint),
        seesWords && WORD.matcher(text).matches(),
        (seesWords && Character.getType(codePoint) == Character.NON_SPACING_MARK)
            || (seesEnd && !NOT_A_LINE_END.matcher(text).matches()));
  }

  private int follow(int state, Letter letter) {
    if (letter.dependsOnOthers) {
      return UNDECIDED;
    }
    work.accept(STEP_COST);
    BitSet reached = closure(positions.get(state - START), letter.isWord, false);
    if (reached.get(Nfa.FINAL_WHATEVER_FOLLOWS)) {
      return ACCEPTED;
    }
    reached.and(letter.atoms);
    return reached.isEmpty()
        ? REJECTED
        : stateOf(new Subset(nfa.after(reached), false, letter.isWord));
  }

  private int stateOf(Subset position) {
    if (!positions.contains(position)) {
      if (START + positions.size() == MAX_STATES) {
        return UNDECIDED;
      }
      BitSet atEnd = closure(position, false, true);
      accepting[START + positions.size()] =
          atEnd.get(Nfa.FINAL) || atEnd.get(Nfa.FINAL_WHATEVER_FOLLOWS);
      positions.add(position);
    }
    return START + positions.indexOf(position);
  }

  private BitSet closure(Subset position, boolean beforeWord, boolean atEnd) {
    Set<RegexNode.Anchor> holding =
        EnumSet.of(
            position.afterWord == beforeWord
                ? RegexNode.Anchor.NO_WORD_BOUNDARY
                : RegexNode.Anchor.WORD_BOUNDARY);
    if (position.atStart) {
      holding.add(RegexNode.Anchor.START);
    }
    if (atEnd) {
      holding.add(RegexNode.Anchor.END);
    }
    return nfa.closure(position.states, holding);
  }

  /** All that the automaton knows of the text so far. */
  private record Subset(BitSet states, boolean atStart, boolean afterWord) {}

  /** All that it asks of a code point. Many are alike in this. */
  private record Letter(BitSet atoms, boolean isWord, boolean dependsOnOthers) {}

  /** Where a letter leads from each state, or 0 while that is not known. */
  private static final class Transitions {
    final Letter letter;
    final byte[] next = new byte[MAX_STATES];

    Transitions(Letter letter) {
      this.letter = letter;
    }
  }
}
