package io.kithdb.engine.expr;

/** An operator between two values, other than a comparison, AND and OR. */
public enum BinaryOperation {
  XOR("XOR"),
  IN("IN"),
  STARTS_WITH("STARTS WITH"),
  ENDS_WITH("ENDS WITH"),
  CONTAINS("CONTAINS"),
  MATCHES("=~"),
  ADD("+"),
  SUBTRACT("-"),
  CONCATENATE("||"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  POWER("^");

  private final String symbol;

  BinaryOperation(String symbol) {
    this.symbol = symbol;
  }

  /** How it is written. */
  public String symbol() {
    return symbol;
  }

  /** Whether it asks if one string is a part of another. */
  public boolean seeksPart() {
    return this == STARTS_WITH || this == ENDS_WITH || this == CONTAINS;
  }
}
