package io.kithdb.engine.scalar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.QueryAbortedException.Reason;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Expressions that would never end, or fill the heap or the stack, stop at a limit. */
class RunawayTest {
  private static void assertStops(Reason reason, String... expressions) {
    Map<String, String> parameters = Map.of("a", "a".repeat(100_000));
    for (String text : expressions) {
      assertEquals(
          reason,
          assertThrows(
                  QueryAbortedException.class, () -> Evaluation.of(text, parameters, false), text)
              .reason(),
          text);
    }
  }

  @Test
  void loopsLookAtTheClock() {
    assertStops(
        Reason.TIMEOUT,
        "reduce(t = 0, x IN range(1, 2000000000) | t + 1)",
        "all(x IN range(1, 2000000000) WHERE x > 0)",
        "[x IN range(1, 2000000000) WHERE x < 0]",
        "$a CONTAINS left($a, 50000) + 'b'",
        "any(x IN range(1, 5000) WHERE $a < left($a, 99999 - x))");
  }

  @Test
  void regularExpressionsLookAtTheClockEvenIfTheyReadNothing() {
    assertStops(
        Reason.TIMEOUT,
        "left($a, 50) =~ '(.*a){25}b'",
        "'' =~ '" + "(|)".repeat(60) + "b'",
        "'' =~ '" + "(a?|b?)".repeat(60) + "c'",
        "'' =~ '(((?=){9999}){9999}){9999}b'");
  }

  @Test
  void regularExpressionsKeepTheirMeaning() {
    Random random = new Random(14);
    String[] parts =
        "a b . ( ) (?: (?i) (?= (?<= | * + ? {2} {1,} [ ] [^ \\) \\Q*)\\E \\p{L} \\1 ^ $"
            .split(" ");
    int matches = 0;
    for (int i = 0; i < 1500; i++) {
      String regex =
          random
              .ints(1 + random.nextInt(6), 0, parts.length)
              .mapToObj(n -> parts[n])
              .collect(Collectors.joining());
      String text = List.of("", "a", "A", "ab", "aa", "*)", "(", "=").get(random.nextInt(8));
      Supplier<Object> ours = () -> Evaluation.of("$t =~ $r", Map.of("t", text, "r", regex), false);
      try {
        boolean expected = text.matches(regex);
        assertEquals(expected, ours.get(), text + " =~ " + regex);
        matches += expected ? 1 : 0;
      } catch (PatternSyntaxException e) {
        assertThrows(CypherException.class, ours::get, regex);
      }
    }
    assertTrue(matches > 15, "matches: " + matches);
  }

  @Test
  void largeValuesAreRefusedBeforeTheyAreBuilt() {
    assertStops(
        Reason.RESULT_TOO_LARGE,
        "[x IN range(1, 50000) | x]",
        "range(1, 30000) + range(1, 30000)",
        "reverse(range(1, 50000))",
        "reduce(s = 'ab', x IN range(1, 60) | s + s)",
        "reduce(l = [], x IN range(1, 60) | [l, l])",
        "reduce(m = {}, x IN range(1, 60) | {a: m, b: m})",
        "replace($a, 'a', $a)",
        "replace($a, '', $a)",
        "split($a, '')");
  }

  @Test
  void nothingOverflowsTheStack() {
    Evaluation.assertAll(
        """
        reduce(l = [], x IN range(1, 100000) | [l]) => !nested at most 200 deep
        reduce(m = {}, x IN range(1, 100000) | {k: m}) => !nested at most 200 deep
        reduce(s = 'ab', x IN range(1, 16) | s + s) =~ '(a|b)*' => !repeats a group too often
        'a' =~ '(?x) (|) (|) {99} a' => true
        'a' =~ '^{2000000000}a' => !at most 99999 repetitions
        """);
  }
}
