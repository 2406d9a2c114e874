package io.kithdb.engine.model;

/** The least and the most relationships of a variable-length pattern. The least may be greater. */
public record Length(int min, int max) {
  /** The {@code max} of a pattern that states none. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;
}
