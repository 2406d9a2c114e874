package io.kithdb.engine.expr;

/** The functions that make a value from the values of one row. */
public enum Function {
  COALESCE("coalesce(ANY...): ANY"),
  NULL_IF("nullIf(ANY, ANY): ANY"),
  RAND("rand(): FLOAT"),
  RANDOM_UUID("randomUUID(): STRING"),
  VALUE_TYPE("valueType(ANY): STRING"),

  ID("id(NODE|RELATIONSHIP): INTEGER"),
  ELEMENT_ID("elementId(NODE|RELATIONSHIP): STRING"),
  LABELS("labels(NODE): LIST<STRING>"),
  TYPE("type(RELATIONSHIP): STRING"),
  START_NODE("startNode(RELATIONSHIP): NODE"),
  END_NODE("endNode(RELATIONSHIP): NODE"),
  PROPERTIES("properties(MAP|NODE|RELATIONSHIP): MAP"),
  KEYS("keys(MAP|NODE|RELATIONSHIP): LIST<STRING>"),
  LENGTH("length(PATH): INTEGER"),
  NODES("nodes(PATH): LIST<NODE>"),
  RELATIONSHIPS("relationships(PATH): LIST<RELATIONSHIP>"),

  SIZE("size(LIST|STRING): INTEGER"),
  IS_EMPTY("isEmpty(LIST|MAP|STRING): BOOLEAN"),
  HEAD("head(LIST): ANY"),
  LAST("last(LIST): ANY"),
  TAIL("tail(LIST): LIST"),
  REVERSE("reverse(LIST|STRING): LIST|STRING"),
  RANGE("range(INTEGER, INTEGER, INTEGER?): LIST<INTEGER>"),

  TO_BOOLEAN("toBoolean(BOOLEAN|INTEGER|STRING): BOOLEAN"),
  TO_INTEGER("toInteger(BOOLEAN|NUMBER|STRING): INTEGER"),
  TO_FLOAT("toFloat(NUMBER|STRING): FLOAT"),
  TO_STRING("toString(BOOLEAN|NUMBER|STRING|TEMPORAL|DURATION): STRING"),
  TO_BOOLEAN_OR_NULL("toBooleanOrNull(ANY): BOOLEAN"),
  TO_INTEGER_OR_NULL("toIntegerOrNull(ANY): INTEGER"),
  TO_FLOAT_OR_NULL("toFloatOrNull(ANY): FLOAT"),
  TO_STRING_OR_NULL("toStringOrNull(ANY): STRING"),
  TO_BOOLEAN_LIST("toBooleanList(LIST): LIST<BOOLEAN>"),
  TO_INTEGER_LIST("toIntegerList(LIST): LIST<INTEGER>"),
  TO_FLOAT_LIST("toFloatList(LIST): LIST<FLOAT>"),
  TO_STRING_LIST("toStringList(LIST): LIST<STRING>"),

  TO_LOWER("toLower(STRING): STRING"),
  TO_UPPER("toUpper(STRING): STRING"),
  LOWER("lower(STRING): STRING"),
  UPPER("upper(STRING): STRING"),
  TRIM("trim(STRING): STRING"),
  BTRIM("btrim(STRING, STRING?): STRING"),
  LTRIM("ltrim(STRING, STRING?): STRING"),
  RTRIM("rtrim(STRING, STRING?): STRING"),
  LEFT("left(STRING, INTEGER): STRING"),
  RIGHT("right(STRING, INTEGER): STRING"),
  SUBSTRING("substring(STRING, INTEGER, INTEGER?): STRING"),
  REPLACE("replace(STRING, STRING, STRING): STRING"),
  SPLIT("split(STRING, STRING|LIST): LIST<STRING>"),
  CHAR_LENGTH("char_length(STRING): INTEGER"),
  CHARACTER_LENGTH("character_length(STRING): INTEGER"),
  NORMALIZE("normalize(STRING, STRING): STRING"),
  /** What the parser makes of IS NORMALIZED. */
  IS_NORMALIZED("is normalized(ANY, STRING): BOOLEAN"),

  ABS("abs(NUMBER): NUMBER"),
  SIGN("sign(NUMBER): INTEGER"),
  CEIL("ceil(NUMBER): FLOAT"),
  FLOOR("floor(NUMBER): FLOAT"),
  ROUND("round(NUMBER, NUMBER?, STRING?): FLOAT"),
  IS_NAN("isNaN(NUMBER): BOOLEAN"),
  SQRT("sqrt(NUMBER): FLOAT"),
  EXP("exp(NUMBER): FLOAT"),
  LOG("log(NUMBER): FLOAT"),
  LOG10("log10(NUMBER): FLOAT"),
  E("e(): FLOAT"),
  PI("pi(): FLOAT"),
  SIN("sin(NUMBER): FLOAT"),
  COS("cos(NUMBER): FLOAT"),
  TAN("tan(NUMBER): FLOAT"),
  COT("cot(NUMBER): FLOAT"),
  ASIN("asin(NUMBER): FLOAT"),
  ACOS("acos(NUMBER): FLOAT"),
  ATAN("atan(NUMBER): FLOAT"),
  ATAN2("atan2(NUMBER, NUMBER): FLOAT"),
  HAVERSIN("haversin(NUMBER): FLOAT"),
  DEGREES("degrees(NUMBER): FLOAT"),
  RADIANS("radians(NUMBER): FLOAT"),

  TIMESTAMP("timestamp(): INTEGER"),
  DATE("date(STRING|MAP|TEMPORAL?): DATE"),
  DATE_TRUNCATE("date.truncate(STRING, TEMPORAL?, MAP?): DATE"),
  DATE_TRANSACTION("date.transaction(STRING|MAP?): DATE"),
  DATE_STATEMENT("date.statement(STRING|MAP?): DATE"),
  DATE_REALTIME("date.realtime(STRING|MAP?): DATE"),
  DATETIME("datetime(STRING|MAP|TEMPORAL?): DATETIME"),
  DATETIME_TRUNCATE("datetime.truncate(STRING, TEMPORAL?, MAP?): DATETIME"),
  DATETIME_TRANSACTION("datetime.transaction(STRING|MAP?): DATETIME"),
  DATETIME_STATEMENT("datetime.statement(STRING|MAP?): DATETIME"),
  DATETIME_REALTIME("datetime.realtime(STRING|MAP?): DATETIME"),
  LOCAL_DATETIME("localdatetime(STRING|MAP|TEMPORAL?): LOCAL_DATETIME"),
  LOCAL_DATETIME_TRUNCATE("localdatetime.truncate(STRING, TEMPORAL?, MAP?): LOCAL_DATETIME"),
  LOCAL_DATETIME_TRANSACTION("localdatetime.transaction(STRING|MAP?): LOCAL_DATETIME"),
  LOCAL_DATETIME_STATEMENT("localdatetime.statement(STRING|MAP?): LOCAL_DATETIME"),
  LOCAL_DATETIME_REALTIME("localdatetime.realtime(STRING|MAP?): LOCAL_DATETIME"),
  TIME("time(STRING|MAP|TEMPORAL?): TIME"),
  TIME_TRUNCATE("time.truncate(STRING, TEMPORAL?, MAP?): TIME"),
  TIME_TRANSACTION("time.transaction(STRING|MAP?): TIME"),
  TIME_STATEMENT("time.statement(STRING|MAP?): TIME"),
  TIME_REALTIME("time.realtime(STRING|MAP?): TIME"),
  LOCAL_TIME("localtime(STRING|MAP|TEMPORAL?): LOCAL_TIME"),
  LOCAL_TIME_TRUNCATE("localtime.truncate(STRING, TEMPORAL?, MAP?): LOCAL_TIME"),
  LOCAL_TIME_TRANSACTION("localtime.transaction(STRING|MAP?): LOCAL_TIME"),
  LOCAL_TIME_STATEMENT("localtime.statement(STRING|MAP?): LOCAL_TIME"),
  LOCAL_TIME_REALTIME("localtime.realtime(STRING|MAP?): LOCAL_TIME"),
  DURATION("duration(STRING|MAP): DURATION"),
  DATETIME_FROM_EPOCH("datetime.fromEpoch(INTEGER, INTEGER): DATETIME"),
  DATETIME_FROM_EPOCH_MILLIS("datetime.fromEpochMillis(INTEGER): DATETIME"),
  DURATION_BETWEEN("duration.between(TEMPORAL, TEMPORAL): DURATION"),
  DURATION_IN_MONTHS("duration.inMonths(TEMPORAL, TEMPORAL): DURATION"),
  DURATION_IN_DAYS("duration.inDays(TEMPORAL, TEMPORAL): DURATION"),
  DURATION_IN_SECONDS("duration.inSeconds(TEMPORAL, TEMPORAL): DURATION");

  private final String declaration;

  Function(String declaration) {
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

  /** Whether the same arguments give the same value throughout one run of a statement. */
  public boolean isDeterministic() {
    return this != RAND && this != RANDOM_UUID && !name().endsWith("_REALTIME");
  }
}
