package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.cypher.Cypher;
import io.kithdb.testing.Dump;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Quotes, nulls, lists and birthdays as databases and data frames write them. In the tables, → is a
 * tab, ¶ a line feed, and # parts the values of successive rows.
 */
class OtherWritersTest extends DataFixture {
  private KithBuilder options = Kith.builder();

  private static String spelt(String text) {
    return text == null ? "" : text.replace('→', '\t').replace('¶', '\n');
  }

  private static List<String> values(String text) {
    return List.of(spelt(text).split("#", -1));
  }

  /** Adds a part with a row for each value, which takes the place of $. The ids start at 100. */
  private void addPart(String table, String separator, String row, List<String> values)
      throws IOException {
    append(file(table).resolveSibling("other.csv"), rows(separator, row, values));
  }

  private static String[] rows(String separator, String row, List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                (DATE + "|" + (100 + i) + "|" + row)
                    .replace("|", spelt(separator))
                    .replace("$", values.get(i)))
        .toArray(String[]::new);
  }

  private List<String> read(String label, String expression) {
    try (Kith db = options.load(data)) {
      String text = "MATCH (n:%s) WHERE n.id >= 100 RETURN %s AS v ORDER BY n.id";
      List<String> found = new ArrayList<>();
      db.query(Cypher.of(text.formatted(label, expression)))
          .rows()
          .forEach(row -> found.add(String.valueOf(row.get("v"))));
      return found;
    }
  }

  private void assertWarning(String part) {
    if (part == null) {
      assertEquals(List.of(), warnings.messages());
    } else {
      assertWarned(part);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      | ~ ~ "\\\\a|"#"b ""c\""" ~ \\\\a|#b "c" ~
      , ~ ~ "\\\\a,"#"b \\"c\\"" ~ \\a,#b "c" ~
      , ~ ~ "\\\\a"#"C:\\x \\"c\\"" ~ \\\\a#C:\\x "c" ~
      | ~ ~ "\\\\a|" ~ \\a| ~ --dialect rfc4180 or csvDialect("rfc4180")
      , ~ ~ a\\nb ~ a\\nb ~ --dialect text
      , ~ ~ a\\nb#C:\\x ~ a\\nb#C:\\x ~
      → ~ \\N ~ a\\nb\\\\#"c" d#\\\\N#"e"#\\N ~ a¶b\\#"c" d#\\N#"e"#null ~
      → ~ \\N ~ a\\¶b#c\\→d ~ a¶b#c→d ~
      | ~ \\N ~ a\\|b#"c" d ~ a|b#"c" d ~
      , ~ \\N ~ "a\\\\"#"b\\¶\\"c"#"d" ~ a\\#b¶"c#d ~
      , ~ \\N ~ "C:\\temp, a"#\\\\b#"c ""d\""" ~ C:\\temp, a#\\\\b#c "d" ~
      → ~ ~ "a"#"b" c ~ "a"#"b" c ~
      → ~ ~ "a" ~ a ~ --dialect plain
      → ~ \\N ~ a#"b c" ~ a#"b c" ~
      | ~ \\N ~ "b c"#a ~ "b c"#a ~ the quotes around a field are removed
      → ~ \\N ~ "a"#"b c" ~ a#b c ~ --dialect text
      → ~ \\N ~ a#"" ~ a#null ~ --dialect text
      , ~ \\N ~ a#"b"#c\\nd ~ a#"b"#c¶d ~ line 2: the file has two readings
      → ~ ~ \\N#"a""b"#c\\\\d ~ \\N#a"b#c\\\\d ~
      , ~ ~ "['o\\'n', b]" ~ ['o\\'n', b] ~
      """)
  void aFileHasOneQuoting(
      String separator, String none, String written, String meant, String warning)
      throws IOException {
    addPart("Comment", separator, "::1|Lynx|$|4|1|10|10|" + spelt(none), values(written));
    assertEquals(values(meant), read("Comment", "n.content"));
    assertWarning(warning);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theEvidenceMayComeManyBlocksLater(int threads) throws IOException {
    List<String> written = new ArrayList<>(List.of("\"\\\\a|\"", "NA"));
    Stream.generate(() -> "x".repeat(50_000)).limit(30).forEach(written::add);
    written.add("\"b \"\"c\"\"\"");
    addPart("Forum", "|", "$|1", written);
    append(file("Forum").resolveSibling("other.csv"), DATE + "|99|\"NA\"|NA");
    options.threads(threads);
    assertEquals(List.of("\\\\a|", "null"), read("Forum", "n.title").subList(0, 2));
    assertWarning(null);
  }

  @Test
  void aTableWithoutNullsFollowsTheRestOfItsDump() throws IOException {
    Files.write(file("Comment"), List.of(comment(11, "10|\\N").replace('|', '\t')));
    addPart("Forum", "→", "$|1", List.of("a\\\\b", "\"c\""));
    assertEquals(List.of("a\\b", "\"c\""), read("Forum", "n.title"));
    assertWarning(null);
  }

  /** Makes the comments show a separator and a spelling of null. */
  private void writeComments(String separator, String none, String content) throws IOException {
    String row = comment(11, "10|" + spelt(none)).replace("text", content);
    Files.write(file("Comment"), List.of(row.replace("|", spelt(separator))));
  }

  @ParameterizedTest
  @CsvSource({"→, ''", "→, NA", "',', NULL", "',', ''"})
  void theMarkerOfAnotherWriterIsText(String separator, String none) throws IOException {
    writeComments(separator, none, "\\N");
    addPart("Forum", separator, "$|1", List.of("\\N", "None", "C:\\x"));
    assertEquals(List.of("\\N", "None", "C:\\x"), read("Forum", "n.title"));
    assertWarning(null);
  }

  @Test
  void aMarkerThatNothingConfirmsIsTextUntilTheDialectIsNamed() throws IOException {
    addPart("Forum", "→", "$|1", List.of("\\N"));
    assertEquals(List.of("\\N"), read("Forum", "n.title"));
    assertWarned("line 1, column 3 (title)", "--null '\\N'");
    options.csvDialect("text");
    assertEquals(List.of("null"), read("Forum", "n.title"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NULL", "NA"})
  void theKeysOfCommentsShowTheMarkerOfOtherTables(String none) throws IOException {
    writeComments(",", none, "text");
    addPart(
        "Person",
        ",",
        "$|1984-03-11|::1|Lynx|11|en|a@b",
        List.of("Ann,," + none, "Bo," + none + ",male", none + ",Lee,male"));
    assertEquals(List.of("null", "male", "male"), read("Person", "n.gender"));
    assertWarned(
        "line 1, column 5 (gender): \"" + none + "\" may be null or text, and is read as null",
        "line 2, column 4 (lastName), and also firstName from line 3");
  }

  @Test
  void aMarkerThatTheOtherFilesDoNotUseGetsAWarning() throws IOException {
    addPart("Person", "|", "Ann|Lee|female|1984-03-11|::1|Lynx|11|$|a@b", List.of("nan"));
    assertEquals(List.of("null"), read("Person", "n.speaks"));
    assertWarned("(language)", "is read as null; --null ''");
  }

  @Test
  void warningsAboutMarkersComeInTheOrderOfTheirLines() throws IOException {
    addPart("Forum", ",", "$|1", List.of("null", "NA"));
    dump();
    assertEquals(
        List.of(true, false),
        warnings.messages().stream().map(warning -> warning.contains("line 1,")).toList());
  }

  @Test
  void theAdviceOnABrokenQuoteKeepsTheEscapes() throws IOException {
    addPart("Forum", "→", "$|1", List.of("\"a\" b", "\"\"", "c\\nd"));
    assertRefused("line 1, column 3", "--dialect text");
  }

  @Test
  void aFolderNamedNullMayHoldText() throws IOException {
    Path forums = file("Forum").getParent();
    append(forums.resolve("title=NULL/p.csv"), DATE + "|100|1");
    append(file("Post").resolveSibling("language=NULL/p.csv"), DATE + "|100||::1|Lynx|a|1|1|0|10");
    assertEquals(List.of("NULL"), read("Forum", "n.title"));
    assertEquals(List.of("null"), read("Post", "n.language"));
    assertWarned(
        "Forum, folder title=NULL: \"NULL\" may be null or text, and is read as text",
        "Post, folder language=NULL: \"NULL\" may be null or text, and is read as null");
    append(forums.resolve("title=__HIVE_DEFAULT_PARTITION__/p.csv"), DATE + "|101|1");
    assertEquals(List.of("NULL"), read("Post", "n.language"));
    options.csvNull("NULL");
    assertEquals(List.of("null", "null"), read("Forum", "n.title"));
  }

  @Test
  void optionsChooseBetweenTwoReadings() throws IOException {
    addPart("Forum", ",", "$|1", List.of("a\\nb", "NA", "none"));
    assertEquals(List.of("a\\nb", "NA", "none"), read("Forum", "n.title"));
    assertWarned("line 1: the file has two readings", "line 2, column 3 (title)", "--null 'NA'");
    options.csvDialect("text").csvNull("none");
    assertEquals(List.of("a\nb", "NA", "null"), read("Forum", "n.title"));
    assertEquals(2, warnings.messages().size());
    assertFails(IllegalArgumentException.class, () -> options.csvDialect("excel"), "rfc4180");
  }

  @Test
  void aBrokenQuoteIsRefusedUnlessQuotesAreOrdinary() throws IOException {
    addPart("Forum", "|", "$|1", List.of("\"a\" b"));
    assertRefused("line 1, column 3", "--dialect plain");
    options.csvDialect("plain");
    assertEquals(List.of("\"a\" b"), read("Forum", "n.title"));
  }

  /** The values are a post's image, address, browser, language, content and length. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      p,::1,Lynx,NA,NA,0#NA,::1,Lynx,en,NA,2 ~ null#NA ~ --null 'NA'
      p,::1,Lynx,nan,nan,0#nan,::1,Lynx,en,NA,2 ~ null#NA ~
      "p","::1","Lynx",NA,NA,0#NA,"::1","Lynx","en","NA",2 ~ null#NA ~
      p,::1,Lynx,NULL,NULL,0#NULL,::1,Lynx,en,"NULL",4 ~ null#NULL ~
      "p","::1","Lynx","NA","NA",0#"NA","::1","Lynx","en","b",1 ~ null#b ~
      p,::1,Lynx,,,0#,::1,Lynx,en,NULL,4#,::1,Lynx,en,\\N,2 ~ null#NULL#\\N ~
      """)
  void aNullMarkerIsToldFromText(String written, String contents, String warning)
      throws IOException {
    addPart("Post", ",", "$|1|0|10", values(written));
    assertEquals(values(contents), read("Post", "n.content"));
    assertEquals(List.of("p", "null"), read("Post", "n.imageFile").subList(0, 2));
    assertWarning(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      {en,de}#{"a b",NULL,"q\\"\\\\"}#{} ~ de+en#a b+q"\\#
      ['en', 'de']#["o'n", '\\xe9', None]#[] ~ de+en#o'n+é#
      ['en'¶ 'de']#('a',) ~ de+en#a
      [en, de]#['a,b', o'n] ~ de+en#a,b+o'n
      ["en","d\\u00e9",null] ~ dé+en
      c("en", "de")#fr#it#character(0) ~ de+en#fr#it#
      en,de#fr#it ~ de+en#fr#it
      [en, de]#fr;it ~ [en, de]#fr+it
      {a}#fr#(other) ~ {a}#fr#(other)
      Greek, Modern ~ Greek, Modern
      """)
  void aColumnHasOneNotationForLists(String written, String meant) throws IOException {
    List<String> quoted =
        values(written).stream().map(cell -> '"' + cell.replace("\"", "\"\"") + '"').toList();
    addPart("Person", ",", "Ann|Lee|female|1984-03-11|::1|Lynx|11|$|a@b", quoted);
    try (Kith db = options.load(data)) {
      assertEquals(
          values(meant),
          db.query(
              graph ->
                  IntStream.range(0, quoted.size())
                      .mapToObj(
                          i ->
                              String.join(
                                  "+", graph.persons().languages(graph.persons().find(100 + i))))
                      .toList()));
    }
  }

  @Test
  void batchesAreReadInTheSameWay() throws IOException {
    append(
        batch("inserts", "Person", "2012-12-01"),
        rows("→", "A\\tn|\\N|female|1984-03-11|\\N|Lynx|11|{en,de}|\\N", List.of("")));
    options.until(LocalDate.MAX);
    assertEquals(
        List.of("[A\tn, null, [de, en], null]"),
        read("Person", "[n.firstName, n.lastName, n.speaks, n.email]"));
  }

  @Test
  void anExportKeepsWhatOnlyLooksLikeAListOrANull() throws IOException {
    Files.write(
        file("Person"),
        Files.readAllLines(file("Person")).stream()
            .map(
                line ->
                    line.startsWith("c")
                        ? line
                        : line.replaceFirst("(\\|[^|]*){2}$", "|[en];|\"NULL\""))
            .toList());
    addPart("Forum", ",", "$|1", List.of("\"\\N\"", "a\\nb", "\"\\\\|\"", "\"\"\"\""));
    List<String> expected = dump();
    Path copy = temp.resolve("copy");
    try (Kith db = Kith.load(data)) {
      assertEquals(List.of("[en]"), db.query(graph -> graph.persons().languages(0)));
      db.export(copy);
    }
    Dump.assertSame(expected, dump(options, copy));
    assertWarning(null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      5183#10957#-1 ~ 1984-03-11#2000-01-01#1969-12-31 ~ days since 1970
      447807600000#457480800000 ~ 1984-03-11#1984-07-01 ~ --birthday-zone
      447807600000#457480800001 ~ 1984-03-10#1984-06-30 ~
      1984-03-10T23:00:00Z ~ 1984-03-10 ~ --birthday-zone
      1984-03-11T00:00+01:00[Europe/Berlin]#1984-03-11 00:00:00 Asia/Tokyo ~ 1984-03-11#1984-03-11 ~
      """)
  void birthdaysAreReadWithTheHelpOfTheirColumn(String written, String meant, String warning)
      throws IOException {
    addPart("Person", "|", "Ann|Lee|female|$|::1|Lynx|11||", values(written));
    assertEquals(values(meant), read("Person", "n.birthday"));
    assertWarning(warning);
  }

  @Test
  void anOptionNamesTheZoneOfBirthdays() throws IOException {
    addPart("Person", "|", "Ann|Lee|female|$|::1|Lynx|11||", List.of("1984-03-10 12:00:00+00"));
    options.birthdayZone(ZoneId.of("Pacific/Auckland"));
    assertEquals(List.of("1984-03-11"), read("Person", "n.birthday"));
    assertWarning(null);
  }

  @ParameterizedTest
  @CsvSource({"1984, a year", "30752, a spreadsheet's day number", "-31536000, seconds"})
  void otherNumbersAreNoBirthdays(String written, String guess) throws IOException {
    addPart("Person", "|", "Ann|Lee|female|$|::1|Lynx|11||", List.of(written));
    assertRefused("(birthday)", "looks like " + guess);
  }

  @Test
  void anUnknownColumnGetsAWarning() throws IOException {
    Files.write(
        file("Forum"),
        Files.readAllLines(file("Forum")).stream().map(line -> line + "|rating").toList());
    dump();
    assertEquals(
        List.of("Forum has an unknown column, which is not read: \"rating\""), warnings.messages());
  }

  @ParameterizedTest
  @ValueSource(strings = {"id:ID(City)¶1¶2", "id|ispartof_country¶1|2", "1¶2"})
  void aFileOfOnlyIdsIsToldSo(String text) throws IOException {
    Files.write(file("Place"), spelt(text).lines().toList());
    assertRefused("missing columns name, url, type", "lacks SNB's attributes, as LSQB's files do");
  }
}
