package io.kithdb.bench.peer;

import io.kithdb.bench.data.Workload;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Values;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One way to put a query to DuckDB: a text, either prepared once or filled in for each row. */
public final class SqlForm {
  private static final Pattern PARAMETER = Pattern.compile("\\$([a-zA-Z]\\w*)");

  private final Connection connection;
  private final String name;
  private final String sql;
  private final boolean literal;
  private @Nullable PreparedStatement prepared;

  SqlForm(Connection connection, String name, String sql, boolean literal) {
    this.connection = connection;
    this.name = name;
    this.sql = sql;
    this.literal = literal;
  }

  public List<List<Object>> rows(Query<?> query) {
    try {
      return literal ? withLiterals(query) : withParameters(query);
    } catch (SQLException e) {
      throw new IllegalStateException("DuckDB failed on " + query + " as " + this, e);
    }
  }

  /** The rows of a text without parameters, which is prepared once. */
  public List<List<Object>> rows() {
    try {
      return read(statement().executeQuery());
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The same, or nothing if the run was stopped at the limit, which is rounded up to seconds. */
  public Optional<List<List<Object>>> rowsWithin(Duration limit) {
    try {
      statement().setQueryTimeout((int) limit.plusMillis(999).toSeconds());
      return Optional.of(read(statement().executeQuery()));
    } catch (SQLTimeoutException stopped) {
      return Optional.empty();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Parses and plans a text without parameters, and drops the plan. */
  public Object prepareAgain() {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return statement;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public String toString() {
    return name + (literal ? ", literals" : ", prepared");
  }

  private PreparedStatement statement() throws SQLException {
    if (prepared == null) {
      prepared = connection.prepareStatement(sql);
    }
    return prepared;
  }

  private IllegalStateException failure(SQLException e) {
    return new IllegalStateException("DuckDB failed on " + name + ": " + e.getMessage(), e);
  }

  private List<List<Object>> withLiterals(Query<?> query) throws SQLException {
    Map<String, Object> values = Workload.components(query);
    try (Statement statement = connection.createStatement()) {
      return read(
          statement.executeQuery(
              PARAMETER
                  .matcher(sql)
                  .replaceAll(
                      found ->
                          Matcher.quoteReplacement(
                              literal(parameter(values.get(found.group(1))))))));
    }
  }

  private List<List<Object>> withParameters(Query<?> query) throws SQLException {
    if (prepared == null) {
      List<String> names = RecordShape.of(query.getClass()).names();
      prepared =
          connection.prepareStatement(
              PARAMETER
                  .matcher(sql)
                  .replaceAll(found -> "\\$" + (names.indexOf(found.group(1)) + 1)));
    }
    int index = 1;
    for (Object value : RecordShape.valuesOf(query)) {
      prepared.setObject(index++, parameter(value));
    }
    return read(prepared.executeQuery());
  }

  private static List<List<Object>> read(ResultSet result) throws SQLException {
    try (result) {
      List<List<Object>> rows = new ArrayList<>();
      int[] types = new int[result.getMetaData().getColumnCount()];
      for (int column = 0; column < types.length; column++) {
        types[column] = result.getMetaData().getColumnType(column + 1);
      }
      while (result.next()) {
        List<Object> row = new ArrayList<>(types.length);
        for (int column = 0; column < types.length; column++) {
          // A java.sql.Timestamp would depend on the JVM's time zone.
          Object value =
              types[column] == Types.TIMESTAMP
                  ? result.getObject(column + 1, LocalDateTime.class)
                  : result.getObject(column + 1);
          row.add(value instanceof Array list ? list.getArray() : value);
        }
        rows.add(row);
      }
      return rows;
    }
  }

  private static Object parameter(Object value) {
    if (value instanceof LocalDate day) {
      return day.atStartOfDay();
    } else if (value instanceof Instant time) {
      return LocalDateTime.ofInstant(time, ZoneOffset.UTC);
    }
    return value instanceof List<?> ? Values.text(value) : value;
  }

  private static String literal(Object parameter) {
    if (parameter instanceof LocalDateTime time) {
      return "make_timestamp(" + time.toInstant(ZoneOffset.UTC).toEpochMilli() * 1000 + ")";
    }
    return parameter instanceof String text
        ? "'" + text.replace("'", "''") + "'"
        : parameter.toString();
  }
}
