package io.kithdb.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands once on a tiny network. {@code bin/kith} has the JVM archive the classes
 * that this loads, and later commands start from that archive.
 */
final class Rehearsal {
  private static final List<String> TEXTS =
      List.of(
          "MATCH (p:Person)-[:KNOWS]-(f) RETURN p.id, p.firstName, count(*) AS n ORDER BY n DESC, p.id LIMIT 3",
          "MATCH (p:Person {id: 1}) OPTIONAL MATCH (p)<-[:HAS_CREATOR]-(m)-[:HAS_TAG]->(t) RETURN p, collect(DISTINCT t.name), avg(m.length)",
          "MATCH (m:Post) WHERE m.creationDate >= datetime('2012-01-01') AND m.content CONTAINS 'the' WITH m.creationDate.month AS month, sum(m.length) AS total WHERE total > 0 RETURN month, total ORDER BY month",
          "MATCH (a:Person {id: 1})-[:KNOWS*1..2]-(b) WHERE NOT (a)-[:KNOWS]-(b) RETURN DISTINCT toLower(b.lastName), COUNT { (b)-[:LIKES]->() }",
          "MATCH (c:Country)<-[:IS_PART_OF]-()<-[:IS_LOCATED_IN]-(p:Person) UNWIND p.speaks AS language RETURN c.name, language, max(p.birthday)");

  private Rehearsal() {}

  /** The one argument is an empty folder, which the caller removes. */
  public static void main(String[] args) {
    run(Path.of(args[0]));
  }

  static void run(Path folder) {
    String files = folder.resolve("files").toString();
    String database = folder.resolve("database").toString();
    run("generate", files, "--scale=0.003");
    run("import", files, database, "--until=2012-12-05");
    run("stats", database);
    run("query", database, "bi-2", "date=2012-01-01", "tagClass=Writer");
    TEXTS.forEach(text -> run("cypher", database, text));
    run("cypher", database, TEXTS.get(0), "--format=csv");
  }

  private static void run(String... args) {
    StringWriter errors = new StringWriter();
    if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(errors), args) != 0) {
      throw new IllegalStateException(args[0] + " failed: " + errors);
    }
  }
}
