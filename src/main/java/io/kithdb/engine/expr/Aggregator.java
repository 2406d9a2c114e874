package io.kithdb.engine.expr;

/** The functions that make one value of many rows. They skip nulls. */
public enum Aggregator {
  COUNT("count(ANY): INTEGER"),
  SUM("sum(NUMBER|DURATION): NUMBER|DURATION"),
  AVG("avg(NUMBER|DURATION): FLOAT|DURATION"),
  MIN("min(ANY): ANY"),
  MAX("max(ANY): ANY"),
  COLLECT("collect(ANY): LIST"),
  ST_DEV("stDev(NUMBER): FLOAT"),
  ST_DEV_P("stDevP(NUMBER): FLOAT"),
  PERCENTILE_CONT("percentileCont(NUMBER, NUMBER): NUMBER"),
  PERCENTILE_DISC("percentileDisc(NUMBER, NUMBER): NUMBER");

  private final String declaration;

  Aggregator(String declaration) {
    this.declaration = declaration;
  }

  /** Its name, as the manual spells it. A text may use either case. */
  public String spelling() {
    return declaration.substring(0, declaration.indexOf('('));
  }

  /** Its name with the types that it takes and gives. */
  public String declaration() {
    return declaration;
  }
}
