package io.kithdb.cli.shell;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints results on one stream, and times, hints and errors on the other. */
public record Printer(PrintWriter out, PrintWriter err, Display display, Settings settings) {
  /** Prints the rows, the plan or both. Beside rows in CSV or JSON, a plan is a remark. */
  public void result(CypherResult result, long nanos) {
    List<CypherResult.Step> plan = result.plan();
    if (!plan.isEmpty() && plan.get(0).rows() < 0) {
      print(out, settings.format(), List.of("step", "estimated rows", "details"), steps(plan));
      return;
    }
    rows(result.columns().stream().map(CypherResult.Column::name).toList(), result.rows());
    if (!plan.isEmpty()) {
      PrintWriter stream = settings.format() == Format.TABLE ? out : err;
      stream.println();
      print(
          stream,
          Format.TABLE,
          List.of("step", "estimated rows", "rows", "ms", "details"),
          steps(plan));
    }
    timing(result.rows().size(), nanos);
  }

  /** Says which parts of a text can only give null or no match. */
  public void hints(Cypher query, Map<String, @Nullable Object> parameters) {
    TextHints.of(query.toString(), settings.conventions(), parameters)
        .forEach(hint -> remark("hint: " + hint));
  }

  /** Prints an error. Only Cypher's has several lines, for the caret. */
  public void failure(String prefix, Exception failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof CypherException) {
      (prefix + message).lines().forEach(this::remark);
    } else {
      remark(prefix + message);
    }
  }

  void rows(List<String> columns, List<? extends List<?>> rows) {
    print(out, settings.format(), columns, rows);
  }

  void timing(int rows, long nanos) {
    if (settings.timing()) {
      remark(
          rows
              + (rows == 1 ? " row in " : " rows in ")
              + BigDecimal.valueOf(nanos / 1000, 3)
              + " ms");
    }
  }

  void text(String lines) {
    out.println(lines);
    out.flush();
  }

  void remark(String line) {
    out.flush();
    err.println(Records.printable(line));
    err.flush();
  }

  private void print(
      PrintWriter stream, Format format, List<String> columns, List<? extends List<?>> rows) {
    err.flush();
    display.print(stream, format, columns, new StoppableRows(rows));
    stream.flush();
  }

  private static List<List<Object>> steps(List<CypherResult.Step> plan) {
    List<List<Object>> rows = new ArrayList<>();
    for (CypherResult.Step step : plan) {
      List<Object> row = new ArrayList<>();
      row.add("  ".repeat(step.depth()) + step.operator());
      row.add(Math.round(step.estimatedRows()));
      if (step.rows() >= 0) {
        row.add(step.rows());
        row.add(BigDecimal.valueOf(step.nanos() / 1000, 3));
      }
      row.add(step.details());
      rows.add(row);
    }
    return rows;
  }

  /** Lets Ctrl-C stop the printing of a long result, as it stops a query. */
  private static final class StoppableRows extends AbstractList<List<?>> {
    private final List<? extends List<?>> rows;

    StoppableRows(List<? extends List<?>> rows) {
      this.rows = rows;
    }

    @Override
    public List<?> get(int index) {
      if (Thread.currentThread().isInterrupted()) {
        throw new QueryAbortedException(
            QueryAbortedException.Reason.INTERRUPTED, "the output was interrupted");
      }
      return rows.get(index);
    }

    @Override
    public int size() {
      return rows.size();
    }
  }
}
