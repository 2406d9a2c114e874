package io.kithdb.snb.workload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class BiScoresTest {
  @Test
  void powerIsOfTheFirstDayAndThroughputOfTheFirstHourAfterIt() {
    BiScores scores = new BiScores(4 * 3600);
    scores.add(0, "writes", 8);
    scores.add(0, "1", 0.5);
    scores.add(0, "1", 1.5);
    scores.add(0, "reads", 2);
    assertEquals(3600 / 4.0, scores.power().orElseThrow(), 1e-9);
    assertTrue(scores.throughput().isEmpty());

    addDay(scores, 1, 1200);
    assertFalse(scores.lastedAnHour());
    assertEquals(20 * 3, scores.throughput().orElseThrow(), 1e-9);

    addDay(scores, 2, 6000);
    addDay(scores, 3, 1);
    assertTrue(scores.lastedAnHour());
    assertEquals(20 * 1, scores.throughput().orElseThrow(), 1e-9);
    assertEquals(3600 / 4.0, scores.power().orElseThrow(), 1e-9);
  }

  private static void addDay(BiScores scores, int day, double seconds) {
    scores.add(day, "writes", seconds / 4);
    scores.add(day, "1", seconds / 2);
    scores.add(day, "reads", 3 * seconds / 4);
  }
}
