package io.kithdb.engine.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.Automaton;
import io.kithdb.testing.cypher.Dice;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Where an automaton gives an answer, it is that of the JDK's matcher. */
class TextAutomatonTest {
  private static final List<String> PARTS =
      List.of(
          ("a b A k ß é É 😀 . \\. \\d \\w \\W \\s [a-c] [^a] [\\w-] [a&&b] []a] \\p{L} \\pL \\x41 \\u00e9 ^ $ \\b \\B | | * + ? *? +? *+"
                  + " {2} {0,2} {1,} ( ( ) ) (?: (?i) (?s) (?iu) (?i: (?<n> (?= \\1 \\Q ] } -")
              .split(" "));
  private static final List<String> LETTERS =
      List.of(
          "a", "a", "b", "A", "1", " ", ".", "\n", "é", "É", "ß", "ẞ", "Σ", "İ", "\u212A", "\u0301",
          "😀", "-");

  @Test
  void randomExpressionsMatchWhatTheJdkMatches() {
    Dice dice = new Dice(1);
    int matches = 0;
    for (int round = 0; round < Integer.getInteger("expressions", 6000); round++) {
      String expression = joined(PARTS, 1 + dice.below(6), dice) + (dice.percent(30) ? ".*" : "");
      RegexNode tree = RegexParser.parse(expression);
      LetterCase letterCase = dice.pick(List.of(LetterCase.values()));
      TextAutomaton automaton =
          tree == null ? null : TextAutomaton.of(tree, letterCase, work -> {});
      for (int i = 0; automaton != null && i < 40; i++) {
        String text = joined(LETTERS, dice.below(5), dice);
        int state = run(automaton, text);
        String cased =
            letterCase == LetterCase.LOWER
                ? text.toLowerCase(Locale.ROOT)
                : letterCase == LetterCase.UPPER ? text.toUpperCase(Locale.ROOT) : text;
        if (state != Automaton.UNDECIDED) {
          assertEquals(
              Pattern.matches(expression, cased),
              automaton.accepts(state),
              expression + " on " + cased);
          matches += automaton.accepts(state) ? 1 : 0;
        }
      }
    }
    assertTrue(matches > 2000, matches + " matches");
  }

  @Test
  void anExpressionWithTooManyStatesIsUndecidedOrRefused() {
    TextAutomaton automaton =
        TextAutomaton.of(RegexParser.parse(".*a.{12}"), LetterCase.AS_IS, work -> {});
    assertEquals(Automaton.UNDECIDED, run(automaton, joined(List.of("a", "b"), 5000, new Dice(1))));
    assertNull(
        TextAutomaton.of(RegexParser.parse("(((){999}){999}){999}"), LetterCase.AS_IS, work -> {}));
  }

  private static int run(TextAutomaton automaton, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return automaton.run(Automaton.START, bytes, 0, bytes.length);
  }

  private static String joined(List<String> parts, int count, Dice dice) {
    return Stream.generate(() -> dice.pick(parts)).limit(count).collect(Collectors.joining());
  }
}
