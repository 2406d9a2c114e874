package io.kithdb.cli.shell;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Program;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.cypher.syntax.Parser;
import io.kithdb.format.csv.Records;
import io.kithdb.frontend.Assignments;
import io.kithdb.frontend.Notation;
import io.kithdb.frontend.SchemaNames;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How statements are run and shown. Options set these at first, and the shell's commands later. A
 * setter throws {@link IllegalArgumentException} for a word that it does not take.
 */
public final class Settings {
  private static final Duration NO_TIMEOUT = Duration.ofNanos(Long.MAX_VALUE);
  private static final Pattern SIZE = Pattern.compile("(?i)([1-9]\\d{0,8}) ?([kmg])(i?b)?");
  private static final String DEFAULT_MEMORY = "default";

  private Format format;
  private Conventions conventions;
  private Duration timeout;
  private boolean timing = true;
  private boolean writes;
  private String memory = DEFAULT_MEMORY;
  private long memoryBytes;
  private @Nullable Screen screen;
  private boolean paging = true;

  /** The width of tables: 0 for any, and -1 for that of the screen if there is one. */
  private int width = -1;

  public Settings(Format format, Conventions conventions, Duration timeout) {
    this.format = format;
    this.conventions = conventions;
    this.timeout = timeout;
  }

  /** Prepares a text for the graph that a database has now. */
  public Cypher prepare(String text, Kith db) {
    return prepare(text, isStrictOn(db));
  }

  /**
   * Prepares a text with the conventions and the memory budget.
   *
   * @param isStrict whether it may only read, and use only the names of SNB's schema
   */
  public Cypher prepare(String text, boolean isStrict) {
    Cypher query = isStrict ? Cypher.of(text, conventions) : Cypher.prepare(text, conventions);
    return memoryBytes == 0 ? query : query.withMemoryBudget(memoryBytes);
  }

  /** What is known of the columns of a text before it runs on a database. */
  public List<Type> columnTypes(Cypher query, Kith db) {
    String text = query.toString();
    return (isStrictOn(db)
            ? Program.compile(text, SchemaNames.of(db, conventions).model())
            : Program.of(
                Checker.check(text, Vocabulary.LENIENT), conventions == Conventions.INTERACTIVE))
        .columnTypes();
  }

  /** Reads parameters with these settings. */
  public Assignments assignments(Kith db) {
    return new Assignments(db, text -> prepare(text, db), conventions, timeout);
  }

  /** Whether a text asks only for its plan, which needs no parameters. */
  public static boolean onlyExplains(Cypher query) {
    return Parser.parse(query.toString()).mode() == Mode.EXPLAIN;
  }

  public Duration timeout() {
    return timeout;
  }

  /** The memory budget, if one was set. */
  public OptionalLong memoryBytes() {
    return memoryBytes == 0 ? OptionalLong.empty() : OptionalLong.of(memoryBytes);
  }

  /** Lets statements change the database. No command of the shell can do so. */
  public void setWrites(boolean allowed) {
    writes = allowed;
  }

  boolean writes() {
    return writes;
  }

  public void setMemory(String size) {
    Matcher parts = SIZE.matcher(size);
    if (parts.matches()) {
      int unit = "kmg".indexOf(parts.group(2).toLowerCase(Locale.ROOT)) + 1;
      memoryBytes = Long.parseLong(parts.group(1)) << (10 * unit);
    } else if (size.equals(DEFAULT_MEMORY)) {
      memoryBytes = 0;
    } else {
      throw mistake(size, "a memory budget such as 500m or 2g");
    }
    memory = size;
  }

  /** Sets the most characters of a table's line. */
  public void setWidth(String characters) {
    if (characters.matches("[2-9]\\d|[1-9]\\d{2,5}")) {
      width = Integer.parseInt(characters);
    } else if (characters.equalsIgnoreCase("off") || characters.equalsIgnoreCase("auto")) {
      width = characters.equalsIgnoreCase("off") ? 0 : -1;
    } else {
      throw mistake(characters, "a width of at least 20, auto or off");
    }
  }

  /** The most characters of a table's line, or 0 for any number. */
  int width() {
    return width >= 0 ? width : screen == null ? 0 : screen.width();
  }

  /** The screen, if there is one and results wait at the end of each of its pages. */
  @Nullable Screen pagedScreen() {
    return paging ? screen : null;
  }

  void setScreen(Screen terminal) {
    screen = terminal;
  }

  void setPaging(String state) {
    paging = isOn(state);
  }

  Format format() {
    return format;
  }

  Conventions conventions() {
    return conventions;
  }

  boolean timing() {
    return timing;
  }

  void setFormat(String name) {
    format = choose(name, Format.values());
  }

  void setConventions(String name) {
    conventions = choose(name, Conventions.values());
  }

  void setTiming(String state) {
    timing = isOn(state);
  }

  void setTimeout(String seconds) {
    if (seconds.equalsIgnoreCase("off")) {
      timeout = NO_TIMEOUT;
    } else if (seconds.matches("\\d*\\.?\\d+")) {
      timeout = Duration.ofNanos((long) (Double.parseDouble(seconds) * 1e9));
    } else {
      throw mistake(seconds, "a number of seconds, or off");
    }
  }

  @Override
  public String toString() {
    return "format %s, conventions %s, timing %s, timeout %s, memory %s, width %s, pager %s"
        .formatted(
            format,
            word(conventions),
            timing ? "on" : "off",
            timeout.equals(NO_TIMEOUT) ? "off" : Notation.literal(timeout.toNanos() / 1e9) + " s",
            memory,
            width < 0 ? "auto" : width == 0 ? "off" : width,
            paging ? "on" : "off");
  }

  private boolean isStrictOn(Kith db) {
    return !writes && SchemaNames.of(db, conventions).isOnlySnb();
  }

  private static boolean isOn(String state) {
    return choose(state, new String[] {"on", "off"}).equals("on");
  }

  private static <T> T choose(String word, T[] choices) {
    return Stream.of(choices)
        .filter(choice -> word(choice).equalsIgnoreCase(word))
        .findAny()
        .orElseThrow(
            () ->
                mistake(
                    word,
                    Stream.of(choices).map(Settings::word).collect(Collectors.joining(" or "))));
  }

  private static String word(Object choice) {
    return choice.toString().toLowerCase(Locale.ROOT);
  }

  private static IllegalArgumentException mistake(String found, String expected) {
    return new IllegalArgumentException("found " + Records.show(found) + ", expected " + expected);
  }
}
