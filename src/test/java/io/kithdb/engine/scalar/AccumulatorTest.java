package io.kithdb.engine.scalar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.value.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AccumulatorTest {
  private static Supplier<Accumulator> source(Aggregator function, boolean distinct) {
    return Accumulators.of(
        new AggregateCall(0, function, distinct, List.of(), TextPosition.NOWHERE));
  }

  private static Accumulator fed(Supplier<Accumulator> source, List<?> values) {
    Accumulator accumulator = source.get();
    Guard guard = new Evaluation();
    values.forEach(value -> accumulator.add(value, 0.5, guard));
    return accumulator;
  }

  private static List<String> all(boolean distinct, Object... values) {
    return Stream.of(Aggregator.values())
        .map(
            function ->
                String.valueOf(fed(source(function, distinct), Arrays.asList(values)).result()))
        .toList();
  }

  @Test
  void answersThatCanBeCheckedByEye() {
    assertEquals(
        List.of("0", "0", "null", "null", "null", "[]", "null", "null", "null", "null"),
        all(false));
    assertEquals(
        List.of("2", "8", "4.0", "2", "6", "[6, 2]", "" + Math.sqrt(8), "2.0", "4.0", "2"),
        all(true, 6L, null, 2L, 6.0));
  }

  @Test
  void mergingPartsGivesWhatOnePassDoes() {
    Random random = new Random(14);
    for (int round = 0; round < 400; round++) {
      Aggregator function = Aggregator.values()[round % Aggregator.values().length];
      Supplier<Accumulator> source = source(function, random.nextBoolean());
      List<Object> values = new ArrayList<>();
      random
          .ints(random.nextInt(12), -5, 9)
          .forEach(n -> values.add(n > 6 ? null : n > 3 ? (Object) (n / 2.0) : (Object) (long) n));
      int cut = random.nextInt(values.size() + 1);
      Accumulator first = fed(source, values.subList(0, cut));
      first.merge(fed(source, values.subList(cut, values.size())), new Evaluation());
      Object whole = fed(source, values).result();
      if (whole instanceof Double number) {
        assertEquals(number, (Double) first.result(), 1e-12, function + " " + values);
      } else {
        assertEquals(whole, first.result(), function + " " + values);
      }
    }
  }

  @Test
  void onlyAFinalSumCanOverflow() {
    Supplier<Accumulator> sum = source(Aggregator.SUM, false);
    assertEquals(Long.MAX_VALUE, fed(sum, List.of(Long.MAX_VALUE, 5L, -5L)).result());
    assertThrows(CypherException.class, fed(sum, List.of(Long.MAX_VALUE, 5L))::result);
  }

  @Test
  void keptValuesCountAgainstTheBudget() {
    Range many = Range.of(1, 100_000, 1);
    assertThrows(QueryAbortedException.class, () -> fed(source(Aggregator.COLLECT, false), many));
    assertThrows(QueryAbortedException.class, () -> fed(source(Aggregator.COUNT, true), many));
    assertThrows(
        QueryAbortedException.class, () -> fed(source(Aggregator.PERCENTILE_DISC, false), many));
    assertEquals(100_000L, fed(source(Aggregator.COUNT, false), many).result());
  }
}
