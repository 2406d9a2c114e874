package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.JAZZ;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.graph.DataException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A tiny data set on disk, for a test to break. */
abstract class DataFixture {
  static final String DATE = "2012-01-01T00:00:00.000+00:00";

  @RegisterExtension final Warnings warnings = new Warnings();
  @TempDir Path temp;
  Path data;

  @BeforeEach
  final void export() {
    data = temp.resolve("data");
    try (Network net = new Network()) {
      net.persons(DELHI, 1, 2, 3);
      net.chain(1, 2);
      net.post(10, 1).about(JAZZ);
      net.reply(11, 2, 10);
      net.likes(10, 2);
      net.db().export(data);
    }
  }

  final Path file(String table) {
    return data.resolve("initial_snapshot")
        .resolve(FileKinds.named(table).isStatic() ? "static" : "dynamic")
        .resolve(table)
        .resolve("part-00000.csv");
  }

  final void append(String table, String... lines) throws IOException {
    append(file(table), lines);
  }

  static void append(Path file, String... lines) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, List.of(lines), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  final void replace(String table, String old, String text) throws IOException {
    Files.writeString(file(table), Files.readString(file(table)).replace(old, text));
  }

  static String comment(long id, String parents) {
    return DATE + "|" + id + "|::1|Lynx|text|4|1|10|" + parents;
  }

  final void assertRefused(String... parts) {
    assertFails(DataException.class, () -> Kith.load(data), parts);
  }

  final Path batch(String section, String table, String period) {
    return data.resolve(section + "/dynamic/" + table + "/batch_id=" + period + "/part-0.csv");
  }

  final void remove(String table) throws IOException {
    Files.delete(file(table));
    Files.delete(file(table).getParent());
  }

  static List<String> dump(KithBuilder options, Path data) {
    try (Kith db = options.load(data)) {
      return Dump.of(db);
    }
  }

  final List<String> dump() {
    return dump(Kith.builder(), data);
  }

  final void assertWarned(String... parts) {
    assertContains(String.join("\n", warnings.messages()), parts);
  }
}
