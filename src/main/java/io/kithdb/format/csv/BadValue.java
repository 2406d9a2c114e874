package io.kithdb.format.csv;

/** A text is not the number or date that was wanted. The message completes "expected". */
public final class BadValue extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadValue(String expected) {
    super(expected);
  }
}
