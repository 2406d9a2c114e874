package io.kithdb.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.server.BoltServer;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** neo4j-jdbc, as a program and as a database tool use it. */
class JdbcTest {
  private final Kith db = Kith.builder().withoutSchema().empty();
  private final BoltServer server = BoltServer.builder(db).port(0).writes(true).start();
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection =
        DriverManager.getConnection(
            "jdbc:neo4j://" + server.uri().getAuthority(), "anyone", server.password());
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
    server.close();
    db.close();
  }

  @Test
  void statementsWriteAndRead() throws SQLException {
    try (PreparedStatement insert =
            connection.prepareStatement("CREATE (:Person {name: ?, born: ?})");
        Statement plain = connection.createStatement()) {
      for (String name : List.of("Ada", "Charles")) {
        insert.setString(1, name);
        insert.setDate(2, Date.valueOf("1815-12-10"));
        insert.addBatch();
      }
      insert.executeBatch();
      connection.setAutoCommit(false);
      plain.executeUpdate("CREATE (:Person {name: 'Nobody'})");
      connection.rollback();
      plain.executeUpdate("MATCH (p {name: 'Charles'}) SET p.born = date('1791-12-26')");
      connection.commit();
      assertEquals(
          List.of("1791-12-26", "1815-12-10"),
          column(
              plain.executeQuery("MATCH (p:Person) RETURN toString(p.born) AS born ORDER BY born"),
              "born"));
      assertThrows(SQLException.class, () -> plain.executeQuery("RETURN nothing"));
    }
  }

  @Test
  void aToolCanBrowseTheSchema() throws SQLException {
    db.execute(
        "CREATE (:Person {name: 'Ada', born: 1815})-[:LIVES_IN {since: 1820}]->(:Town {name: 'London'})");
    db.execute("CREATE CONSTRAINT names FOR (p:Person) REQUIRE p.name IS UNIQUE");
    DatabaseMetaData about = connection.getMetaData();
    assertTrue(connection.isValid(5));
    assertEquals(5, about.getDatabaseMajorVersion());
    assertTrue(about.getDatabaseProductName().contains("Neo4j"));
    assertEquals(List.of("neo4j"), column(about.getCatalogs(), "TABLE_CAT"));
    assertTrue(
        column(about.getTables(null, null, "%", null), "TABLE_NAME")
            .containsAll(List.of("Person", "Town")));
    assertTrue(
        column(about.getColumns(null, null, "Person", "%"), "COLUMN_NAME")
            .containsAll(List.of("name", "born")));
    assertEquals(
        List.of("name"), column(about.getPrimaryKeys(null, null, "Person"), "COLUMN_NAME"));
    assertEquals(
        List.of("name"),
        column(about.getIndexInfo(null, null, "Person", true, true), "COLUMN_NAME"));
    assertTrue(
        column(about.getProcedures(null, null, null), "PROCEDURE_NAME").contains("db.labels"));
    assertTrue(column(about.getFunctions(null, null, null), "FUNCTION_NAME").contains("toUpper"));
    assertFalse(about.isReadOnly());
    assertEquals("neo4j", about.getUserName());
    assertTrue(
        column(about.getProcedureColumns(null, null, "db.labels", null), "COLUMN_NAME")
            .contains("label"));
  }

  private static List<String> column(ResultSet rows, String name) throws SQLException {
    try (rows) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(name));
      }
      return values;
    }
  }
}
