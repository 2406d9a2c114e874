package io.kithdb.snb.workload.answers;

import java.util.function.Consumer;

/** Joins the lines of operations into a file. Those of Interactive v2 form one JSON array. */
public final class AnswerOutput {
  private static final String ENTRY_START = "{\"" + V2Entries.OPERATION + "\"";

  private final Consumer<String> text;
  private boolean isArray;
  private long count;

  public AnswerOutput(Consumer<String> text) {
    this.text = text;
  }

  /** Takes a line with its line feed. */
  public void write(String line) {
    isArray = count == 0 ? line.startsWith(ENTRY_START) : isArray;
    text.accept(!isArray ? line : (count == 0 ? "[" : ",") + line);
    count++;
  }

  /** Ends the file, and returns the number of its operations. */
  public long finish() {
    if (isArray) {
      text.accept("]\n");
    }
    return count;
  }
}
