package io.kithdb.cypher.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.cypher.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The TCK's scenarios that call procedures, each of which is registered as its scenario describes
 * it.
 */
class ProcedureScenariosTest {
  private static final String DECLARES = "there exists a procedure ";

  /** Its table has a row for each result, which starts with the arguments that lead to it. */
  private static Routine procedure(Scenario.Step step) {
    String declared =
        step.line()
            .substring(step.line().indexOf(DECLARES) + DECLARES.length())
            .replaceAll("\\s*:$", "");
    int arity = declared.substring(0, declared.indexOf(')')).split("::", -1).length - 1;
    List<List<String>> table = step.table();
    return Routine.procedure(
        declared.replace("?", "").replace("NUMBER", "INTEGER | FLOAT"),
        "",
        call ->
            table.stream()
                .skip(1)
                .map(row -> row.stream().map(Cell::parse).toList())
                .filter(
                    row ->
                        IntStream.range(0, arity)
                            .allMatch(
                                i -> Objects.equals(row.get(i), call.get(table.get(0).get(i)))))
                .map(row -> row.subList(arity, row.size())));
  }

  @Test
  void allPass() {
    List<Scenario> scenarios = Features.ALL.stream().filter(Scenario::callsProcedure).toList();
    List<String> failures = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      KithBuilder builder = Kith.builder().withoutSchema().threads(1);
      scenario.steps().stream()
          .filter(step -> step.line().contains(DECLARES))
          .forEach(step -> builder.register(procedure(step)));
      try (Kith db = builder.empty()) {
        Verdict.of(scenario, db).ifPresent(why -> failures.add(scenario.name() + ": " + why));
      }
    }
    assertEquals(52, scenarios.size());
    assertEquals(List.of(), failures);
  }
}
