package io.kithdb.cli.shell;

import java.util.Locale;

/** The forms in which rows are printed. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  /** JSON Lines: an object on each line. */
  JSONL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
