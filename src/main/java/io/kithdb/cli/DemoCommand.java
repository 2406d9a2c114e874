package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.format.csv.TextInput;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.persist.NewFolder;
import io.kithdb.query.interactive.PersonProfile;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddPerson;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

/** A first look, with nothing to download. */
@Command(
    name = "demo",
    description = "Generate a small network, and run a few reads and an insert on it.")
final class DemoCommand extends BaseCommand {
  private static final int SHOWN_ROWS = 5;
  private static final long PERSON_ID = 1;
  private static final long NEWCOMER_ID = 2;

  @Override
  public Integer call() {
    try (Kith db = sampleNetwork()) {
      show(
          db,
          "Which writers' tags rose or fell most?",
          "bi-2",
          Map.of("date", "2012-01-01", "tagClass", "Writer"));
      show(
          db,
          "Who starts the busiest threads?",
          "bi-9",
          Map.of("startDate", "2012-01-01", "endDate", "2012-11-01"));
      show(db, "Who are the friends of person 1?", "is-3", Map.of("personId", "1"));

      long cityId = db.query(new PersonProfile(PERSON_ID)).orElseThrow().cityId();
      Instant now = Instant.now();
      List<Update> updates =
          List.of(
              new AddPerson(
                  NEWCOMER_ID,
                  "Nova",
                  "Newcomer",
                  "female",
                  LocalDate.of(1990, 5, 17),
                  now,
                  "192.0.2.1",
                  "Firefox",
                  cityId,
                  List.of("en"),
                  List.of(),
                  List.of(),
                  List.of(),
                  List.of()),
              new AddFriendship(PERSON_ID, NEWCOMER_ID, now));
      long start = System.nanoTime();
      db.applyAll(updates);
      out()
          .println(
              "\nAdded Nova Newcomer and her friendship with person 1, in " + millisSince(start));
      show(db, "Who are the friends of person 1 now?", "is-3", Map.of("personId", "1"));
      out().println("\nTimes are of first runs, before the JVM has compiled anything.");
      out().println("Next: kith generate sample, then kith queries and kith query sample ...");
    }
    return 0;
  }

  private Kith sampleNetwork() {
    try {
      Path folder = Files.createTempDirectory("kith-demo");
      try {
        NetworkGenerator.generate(folder, 0.03, 1);
        return Kith.builder().listener(new ProgressDisplay(err())).load(folder);
      } finally {
        NewFolder.removeContents(folder);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new KithException("cannot use a temporary folder: " + TextInput.explain(e), e);
    }
  }

  private void show(Kith db, String question, String name, Map<String, String> parameters) {
    QueryType type = Catalog.find(name);
    Query<?> query = type.create(parameters);
    long start = System.nanoTime();
    Object result = db.query(query);
    String time = millisSince(start);
    List<List<Object>> rows = QueryType.rows(result);
    out().println("\n" + question + " (" + name + ": " + rows.size() + " rows in " + time + ")");
    TablePrinter.print(out(), type.columns(), rows.subList(0, Math.min(SHOWN_ROWS, rows.size())));
  }
}
