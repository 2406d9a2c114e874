package io.kithdb.engine.scalar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.CypherException;
import io.kithdb.value.DurationValue;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the TCK leaves open. */
class ExpressionTest {
  @Test
  void arithmeticIsChecked() {
    Evaluation.assertAll(
        """
        -7 / 2 => -3
        -7 % 2 => -1
        1 / 0.0 => Infinity
        1 / 0 => !division by zero (line 1, column 10)
        2.5 / 0 => !division by zero
        1 % 0 => !division by zero
        9223372036854775807 + 1 => !overflows
        -9223372036854775808 - 1 => !overflows
        4294967296 * 4294967296 => !overflows
        -9223372036854775808 / -1 => !overflows
        abs(-9223372036854775808) => !overflows
        [true, 1][0] + 1 => !+ does not apply to a boolean and an integer
        CASE WHEN false THEN 1 / 0 ELSE 1 END => 1
        9007199254740993 > 9007199254740992.0 => true
        [NaN = NaN, NaN < 1, -Infinity < 1, 0.0 = -0.0] => [false, false, true, true]
        [round(-1.5), round(-1.25, 1), round(2.5, 0, 'HALF_EVEN')] => [-1.0, -1.3, 2.0]
        [sign(-0.1), ceil(1.2), floor(-1.2), log10(100), degrees(pi())] => [-1, 2.0, -2.0, 2.0, 180.0]
        """);
  }

  @Test
  void stringsCountCodePointsAndIgnoreTheLocale() {
    Evaluation.assertAll(
        """
        [size('😀a'), substring('😀ab', 1, 1), left('😀a', 1), right('a😀', 1)] => [2, a, 😀, 😀]
        [reverse('a😀'), 'ﬀ' < '😀', split('a😀', '')] => [😀a, true, [a, 😀]]
        [toUpper('title'), toLower('TITLE'), TOINTEGER('1e3')] => [TITLE, title, 1000]
        [split('a,b,,', ','), split('a.b-c', ['.', '-'])] => [[a, b, , ], [a, b, c]]
        [replace('abc', '', '-'), replace('aaa', 'aa', 'b')] => [-a-b-c-, ba]
        [trim(' a '), ltrim('xax', 'x'), rtrim('xax', 'x'), 'a' + 1.0, 'a' || 'b'] => [a, ax, xa, a1.0, ab]
        left('a', -1) => !cannot be negative
        toInteger('99999999999999999999') => !too large
        toIntegerList(['1', 'x', 2.9, [], null]) => [1, null, 2, null, null]
        """);
    String text = "Straße ΟΔΟΣ 😀".repeat(300);
    assertEquals(
        List.of(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT)),
        Evaluation.of("[toUpper($t), toLower($t)]", Map.of("t", text), false));
  }

  @Test
  void listsAndMaps() {
    Evaluation.assertAll(
        """
        [m IN [{a: 1, b: 2}] | [m {.a, c: 3}, m {.*, a: 0}]][0] => [{a=1, c=3}, {a=0, b=2}]
        [x IN [1, 2] | [x IN [x, 5] | x]] => [[1, 5], [2, 5]]
        [x IN range(1, 12) WHERE x IN [1, 2.0, 3, 4, 5, 6, 7, 8, 12.0] | x] => [1, 2, 3, 4, 5, 6, 7, 8, 12]
        [x IN range(1, 12) | x IN [1, 2, 3, 4, 5, 6, 7, 8, null]][-1] => null
        [6 IN range(10, 0, -2), 5 IN range(10, 0, -2), 2.0 IN range(1, 3)] => [true, false, true]
        range(1, 2000000000)[-3..][1] => 1999999999
        range(1, 2000000000) = range(1, 2000000000) => true
        range(0, 9223372036854775807) => !at most 2147483647 items
        [{a: 1} < {a: 2}, {a: null} < {a: 2}, nullIf(1, 1.0)] => [true, null, null]
        """);
  }

  @Test
  void nullMatchesNullInASimpleCaseOnlyOnRequest() {
    String text = "CASE null WHEN 1, null THEN 'same' ELSE 'other' END";
    assertEquals("other", Evaluation.of(text, Map.of(), false));
    assertEquals("same", Evaluation.of(text, Map.of(), true));
  }

  @Test
  void aSimpleCaseMayCompare() {
    Evaluation.assertAll(
        """
        [x IN [1, 5, 9, null] | CASE x WHEN < 2, > 8 THEN 'far' WHEN IS NULL THEN 'none' END] => [far, null, far, none]
        [m IN [{when: 1}] | m.when] + [1 IN [1], {then: 2}.then] => [1, true, 2]
        CASE 'abc' WHEN STARTS WITH 'b' THEN 1 WHEN =~ 'a.*' THEN 2 END => 2
        CASE 1.5 WHEN IS TYPED INTEGER THEN 1 WHEN <> 1 THEN 2 END => 2
        """);
  }

  @Test
  void aTypeHoldsNullUnlessItSaysOtherwise() {
    Evaluation.assertAll(
        """
        [1 IS :: INTEGER, 1.0 IS :: INT, 1 IS NOT :: STRING, 1 :: BOOL | INT] => [true, false, true, true]
        [null IS :: DATE, null IS :: DATE NOT NULL, null IS NOT :: DATE] => [true, false, false]
        [[1, null] IS :: LIST<INT>, [1, null] IS :: LIST<INT!>, [] IS :: LIST<NOTHING>] => [true, false, true]
        [localtime() IS TYPED LOCAL TIME, datetime() IS :: LOCAL DATETIME] => [true, false]
        [valueType(null), valueType([1, 'a'])] => [NULL, LIST<STRING NOT NULL | INTEGER NOT NULL> NOT NULL]
        [[1, 2.0] IS :: PROPERTY VALUE, [1, 'a'] IS :: PROPERTY VALUE] => [true, false]
        1 IS :: DATETIME => !write ZONED DATETIME or LOCAL DATETIME
        """);
  }

  @Test
  void textsAreTrimmedAndNormalized() {
    Evaluation.assertAll(
        """
        [trim(LEADING 'x' FROM 'xax'), trim(BOTH FROM ' a '), trim(TRAILING 'x' FROM 'xax')] => [ax, a, xa]
        [size(normalize('é', NFD)), normalize('ﬁ', NFKC)] => [2, fi]
        ['é' IS NORMALIZED, 'é' IS NFD NORMALIZED, 1 IS NOT NORMALIZED] => [true, false, null]
        'ab' =~ '(?x) a b # both' => true
        """);
  }

  @Test
  void javaObjectsBecomeValues() {
    List<Object> given =
        List.of(
            1,
            0.5f,
            'c',
            new int[] {2},
            Set.of((short) 3),
            Map.of("k", BigInteger.TEN),
            OffsetDateTime.parse("2012-01-01T01:00+01:00"),
            Duration.ofHours(25),
            Period.ofYears(1));
    assertEquals(
        List.of(
            1L,
            0.5,
            "c",
            List.of(2L),
            List.of(3L),
            Map.of("k", 10L),
            Instant.parse("2012-01-01T00:00:00Z"),
            DurationValue.of(0, 0, 90_000, 0),
            DurationValue.of(12, 0, 0, 0)),
        Evaluation.of("$p", Map.of("p", given), false));
  }

  @Test
  void aBadParameterIsNamed() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    Map<String, Map<String, ?>> cases =
        Map.of(
            "'person' has no value; did you mean 'persons'?", Map.of("persons", 1),
            "java.lang.Object is not a Cypher value", Map.of("person", new Object()),
            "keys of a map must be strings", Map.of("person", Map.of(1, 2)),
            "nested at most 200 deep", Map.of("person", cycle));
    cases.forEach(
        (problem, given) -> {
          CypherException e =
              assertThrows(CypherException.class, () -> Evaluation.of("1 + $person", given, false));
          assertTrue(e.getMessage().contains(problem), e.getMessage());
          assertEquals(12, e.column());
        });
  }
}
