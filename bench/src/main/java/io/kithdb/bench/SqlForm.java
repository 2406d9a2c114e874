package io.kithdb.bench;

import io.kithdb.catalog.Values;
import io.kithdb.graph.Query;
import io.kithdb.reflect.RecordShape;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One way to put a BI query to DuckDB: a text, either prepared once or filled in for each row. */
final class SqlForm {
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

  List<List<Object>> rows(Query<?> query) {
    try {
      return literal ? withLiterals(query) : withParameters(query);
    } catch (SQLException e) {
      throw new IllegalStateException("DuckDB failed on " + query + " as " + this, e);
    }
  }

  @Override
  public String toString() {
    return name + (literal ? ", literals" : ", prepared");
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
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        List<Object> row = new ArrayList<>(columns);
        for (int column = 1; column <= columns; column++) {
          row.add(result.getObject(column));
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
