package io.kithdb.engine.expr;

import io.kithdb.graph.CypherException;
import io.kithdb.value.ValueException;
import org.jspecify.annotations.Nullable;

/**
 * A place in a text. All positions are equal, so that two trees are equal if they say the same
 * thing, wherever they were written.
 */
public final class TextPosition {
  /** The place of an expression that nobody wrote. */
  public static final TextPosition NOWHERE = new TextPosition("", 0);

  private final String text;
  private final int offset;

  public TextPosition(String text, int offset) {
    this.text = text;
    this.offset = offset;
  }

  /** An exception that points here. */
  public CypherException error(String problem) {
    return new CypherException(problem, text, offset);
  }

  /** An exception that points here, with the problem and the cause of another. */
  public CypherException error(ValueException failure) {
    return new CypherException(failure.problem(), text, offset, failure.getCause());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextPosition;
  }

  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return "@" + offset;
  }
}
