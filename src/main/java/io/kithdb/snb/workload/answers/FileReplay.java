package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Performs the operations of a file of answers in order. Every line that is not blank reaches the
 * listener, or is accounted for in a note.
 */
public final class FileReplay {
  private final Engine engine;
  private final Reads reads;
  private final QuerySelection selection;
  private final Consumer<String> notes;

  private List<Long> dayStarts = List.of();
  private LocalDate lastDay = LocalDate.MAX;
  private int daysApplied;
  private long unselected;
  private final Set<String> unansweredNames = new LinkedHashSet<>();
  private final Set<String> seenNames = new HashSet<>();
  private long unanswered;
  private long tooLate;
  private boolean lenient;
  private long dangling;
  private long performed;

  /** Updates are applied whatever the selection, since later reads depend on them. */
  public FileReplay(Engine engine, Reads reads, QuerySelection selection, Consumer<String> notes) {
    this.engine = engine;
    this.reads = reads;
    this.selection = selection;
    this.notes = notes;
  }

  /** Applies the next batch before each of some lines, and leaves out the days after one. */
  public FileReplay daily(List<Long> firstLines, LocalDate until) {
    this.dayStarts = firstLines;
    this.lastDay = until;
    return this;
  }

  /**
   * Skips the inserts of Interactive v2 that name a missing node. LDBC's streams have some, and its
   * reference implementations ignore them.
   */
  public FileReplay lenient(boolean skipsDangling) {
    this.lenient = skipsDangling;
    return this;
  }

  /**
   * Goes through a file once.
   *
   * @throws DataException if it cannot be read or has no line to perform, or a batch is broken
   */
  public void perform(Path file, Listener listener) {
    try (ExpectedLines lines = new ExpectedLines(file, notes)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (reachDayOf(lines.number())) {
          perform(line, lines.number(), listener);
        } else if (engine.nextBatch().isPresent()) {
          tooLate++;
        } else {
          performed++;
          listener.failed(
              lines.number(), "line", "", "the data has no batch for this day of the file");
        }
      }
    }
    selection.noteIdleNames(seenNames, "the file", notes);
    if (unselected > 0) {
      notes.accept("Left out " + count(unselected) + " of other queries");
    }
    if (unanswered > 0) {
      notes.accept(
          "Left out "
              + count(unanswered)
              + " of queries that need one database: "
              + String.join(", ", unansweredNames));
    }
    if (dangling > 0) {
      notes.accept("Left out " + count(dangling) + " of inserts that name a missing node");
    }
    if (tooLate > 0) {
      notes.accept("Left out " + count(tooLate) + " of the days after " + lastDay);
    }
    if (performed == 0 && unanswered > 0) {
      throw new DataException(file.toString(), "found no lines that can be checked here");
    } else if (performed == 0) {
      throw new DataException(
          file.toString(),
          unselected + tooLate > 0
              ? "found no lines of the queries and days that were asked for"
              : "found no lines of expected results; the file is empty or of another kind");
    }
  }

  private boolean reachDayOf(long line) {
    while (daysApplied < dayStarts.size()
        && (daysApplied == 0 || dayStarts.get(daysApplied) <= line)) {
      Optional<LocalDate> day = engine.nextBatch();
      if (day.isEmpty() || day.get().isAfter(lastDay)) {
        return false;
      }
      engine.applyNextBatch();
      daysApplied++;
    }
    return true;
  }

  private void perform(String text, long number, Listener listener) {
    String name = "line";
    String parameters = "";
    Runnable report;
    try {
      AnswerLine line = AnswerLine.parse(text);
      parameters = line.fields().toString();
      Operation operation = line.operation();
      name = operation.name();
      if (operation instanceof Operation.Read read) {
        seenNames.add(name);
        if (!selection.includes(name)) {
          unselected++;
          return;
        } else if (selection == QuerySelection.ALL && !engine.answers(read.query())) {
          unanswered++;
          unansweredNames.add(name);
          return;
        }
        Query<?> query = reads.standInFor(read.query());
        ArrayNode rows = read.rows(engine.query(query, Engine.NO_LIMIT));
        report = () -> listener.answered(number, read, rows, line.result());
      } else {
        Operation.Modification modification = (Operation.Modification) operation;
        if (!apply(modification)) {
          dangling++;
          return;
        }
        report = () -> listener.applied(modification);
      }
      performed += operation instanceof Operation.Read || selection == QuerySelection.ALL ? 1 : 0;
    } catch (StorageException e) {
      throw e;
    } catch (IllegalArgumentException | KithException e) {
      performed++;
      listener.failed(number, name, parameters, String.valueOf(e.getMessage()));
      return;
    }
    // Outside the block above, so that a listener's own failure is not taken for the line's.
    report.run();
  }

  /** Returns false if the update is skipped. */
  private boolean apply(Operation.Modification modification) {
    try {
      engine.apply(modification.update());
      return true;
    } catch (UpdateRefusedException e) {
      if (lenient
          && e.reason() == UpdateRefusedException.Reason.MISSING
          && V2Spelling.isTagged(modification.fields())) {
        return false;
      }
      throw e;
    }
  }

  private static String count(long lines) {
    return lines + (lines == 1 ? " line" : " lines");
  }

  /** What is done with each line. */
  public interface Listener {
    /** A read gave some rows. The file's own result is null if the line has none. */
    void answered(long line, Operation.Read read, ArrayNode rows, @Nullable JsonNode expected);

    void applied(Operation.Modification modification);

    /** A line could not be read or run. */
    void failed(long line, String name, String parameters, String reason);
  }
}
