package io.kithdb.snb.workload.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each line of LDBC's tools, taken apart into a query or an update, is spelt again as it was. */
@EnabledIfEnvironmentVariable(named = "SNB_DATA", matches = ".+")
class ReferenceSpellingTest {
  @ParameterizedTest
  @ValueSource(strings = {"bi-sf0.003/initial.csv", "interactive-sf0.003/validation_params.csv"})
  void everyLineComesBackByteForByte(String name) throws IOException {
    List<String> lines = Files.readAllLines(Path.of(System.getenv("SNB_DATA"), "expected", name));
    assertTrue(lines.size() > 200);
    for (String text : lines) {
      AnswerLine line = AnswerLine.parse(text);
      ArrayNode rows =
          JsonNodeFactory.instance.arrayNode().addAll(RowComparison.rows(line.result()));
      String spelt;
      if (line.operation() instanceof Operation.Read read) {
        spelt = (read.isBi() ? read : Operation.Read.interactive(read.query())).line(rows);
      } else {
        long post = line.fields().path("replyToPostId").asLong();
        spelt =
            Operation.Modification.of(
                    ((Operation.Modification) line.operation()).update(), id -> id == post)
                .line();
      }
      assertEquals(text + "\n", spelt);
    }
  }
}
