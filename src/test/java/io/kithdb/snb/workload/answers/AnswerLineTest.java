package io.kithdb.snb.workload.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerLineTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2| 2a| {\"tag\": \"A\"}| [1]",
        "2, \"2a\", \"{\"\"tag\"\": \"\"A\"\"}\", \"[1]\""
      })
  void spacesAfterSeparatorsChangeNothing(String line) {
    assertEquals(AnswerLine.parse("2|2a|{\"tag\": \"A\"}|[1]"), AnswerLine.parse(line));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN|1|{}|[]", "1.0|1|{}|[]", "|1|{}|[]", "1|1||[]", "```csv"})
  void lineOfNeitherFormIsShownWithBothForms(String line) {
    assertEquals(
        "found \"" + line + "\", expected query|variant|parameters|rows or operation|result",
        assertThrows(IllegalArgumentException.class, () -> AnswerLine.parse(line)).getMessage());
  }
}
