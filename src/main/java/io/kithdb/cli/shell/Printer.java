package io.kithdb.cli.shell;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.plan.ZonedRow;
import io.kithdb.format.csv.Records;
import io.kithdb.frontend.RowOutput;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.QueryAbortedException;
import java.io.Flushable;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Prints results on one stream, and times, hints and errors on the other. */
public record Printer(PrintWriter out, PrintWriter err, Display display, Settings settings) {
  /** Runs a query, and prints its rows as they come. */
  public void run(Kith db, Cypher query) {
    run(QueryTarget.of(db, settings), query);
  }

  void run(QueryTarget target, Cypher query) {
    PrintWriter paged = paged();
    run(
        target,
        query,
        query.columns().isEmpty()
            ? RowOutput.NOTHING
            : display.open(paged, settings.format(), query.columns(), settings.width()),
        paged);
  }

  /**
   * Runs a query into an output, and prints its plan and its hints. Beside rows that are not a
   * table, a plan is a remark.
   *
   * @param stream where the output writes, if it does so here
   * @return whether the output got a whole result
   */
  public boolean run(Kith db, Cypher query, RowOutput output, PrintWriter stream) {
    return run(QueryTarget.of(db, settings), query, output, stream);
  }

  private boolean run(QueryTarget target, Cypher query, RowOutput output, PrintWriter stream) {
    long start = System.nanoTime();
    RowCounter rows = new RowCounter(output);
    try {
      err.flush();
      CypherResult result = target.run(query.forEach(rows), settings.timeout());
      long nanos = System.nanoTime() - start - rows.nanos;
      List<CypherResult.Step> plan = result.plan();
      boolean onlyExplains = !plan.isEmpty() && plan.get(0).rows() < 0;
      if (onlyExplains) {
        print(stream, settings.format(), List.of("step", "estimated rows", "details"), steps(plan));
      } else {
        output.finish();
        printProfile(plan, settings.format() == Format.TABLE ? stream : err);
        timing(query.columns().isEmpty() ? "Done" : counted(rows.count), nanos);
      }
      if (!result.counts().isEmpty()) {
        remark(result.counts().toString());
      }
      result.notifications().forEach(hint -> remark("hint: " + hint.message()));
      return !onlyExplains;
    } catch (OutputStopped e) {
      return false;
    } finally {
      out.flush();
    }
  }

  /** Prints an error. Only Cypher's has several lines, for the caret. */
  public void failure(String prefix, Exception failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof CypherException) {
      (prefix + message).lines().forEach(this::remark);
    } else {
      remark(prefix + message);
    }
    for (Throwable addition : failure.getSuppressed()) {
      if (addition instanceof KithException) {
        remark(String.valueOf(addition.getMessage()));
      }
    }
  }

  void rows(List<String> columns, List<? extends List<?>> rows) {
    try {
      print(paged(), settings.format(), columns, rows);
    } catch (OutputStopped e) {
      out.flush();
    }
  }

  void timing(long rows, long nanos) {
    timing(counted(rows), nanos);
  }

  private static String counted(long rows) {
    return rows + (rows == 1 ? " row" : " rows");
  }

  private void timing(String outcome, long nanos) {
    if (settings.timing()) {
      remark(outcome + " in " + BigDecimal.valueOf(nanos / 1000, 3) + " ms");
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

  private PrintWriter paged() {
    Screen screen = settings.pagedScreen();
    return screen == null ? out : new PrintWriter(new Pager(out, screen));
  }

  private void printProfile(List<CypherResult.Step> plan, PrintWriter stream) {
    if (!plan.isEmpty()) {
      stream.println();
      print(
          stream,
          Format.TABLE,
          List.of("step", "estimated rows", "rows", "ms", "details"),
          steps(plan));
    }
  }

  /** Ctrl-C stops the printing of many rows, as it stops a query. */
  private void print(
      PrintWriter stream, Format format, List<String> columns, List<? extends List<?>> rows) {
    err.flush();
    RowOutput output = display.open(stream, format, columns, settings.width());
    for (List<?> row : rows) {
      if (Thread.currentThread().isInterrupted()) {
        throw new QueryAbortedException(
            QueryAbortedException.Reason.INTERRUPTED, "the output was interrupted");
      }
      output.add(row);
    }
    output.finish();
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

  /** Hands the rows of a query to an output, and notes the time that this takes. */
  private final class RowCounter implements Consumer<CypherResult.Row>, Flushable {
    private final RowOutput output;
    private final List<CypherResult.Row> batch = new ArrayList<>();
    private long count;
    private long nanos;

    RowCounter(RowOutput output) {
      this.output = output;
    }

    @Override
    public void accept(CypherResult.Row row) {
      batch.add(row);
    }

    @Override
    public void flush() {
      long start = System.nanoTime();
      batch.forEach(row -> output.add(requireNonNull(row.as(ZonedRow.class)).values()));
      output.flush();
      count += batch.size();
      batch.clear();
      nanos += System.nanoTime() - start;
      if (out.checkError()) {
        throw new OutputStopped();
      }
    }
  }

  /** Nobody reads the rest of a result: the user has said so, or a pipe is closed. */
  static final class OutputStopped extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
