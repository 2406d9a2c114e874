package io.kithdb.testing;

import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;
import static java.time.Instant.EPOCH;

import io.kithdb.Kith;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;

/** Graphs and measures for tests of memory. */
public final class Heap {
  private Heap() {}

  /** The bytes that are reachable. */
  public static long live() {
    System.gc();
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Adds the static tables, the person 0 and the forum 0. */
  public static Kith seeded(Kith db) {
    db.applyAll(Network.world());
    db.applyAll(List.of(person(0, "Silva"), new AddForum(0, "Group", EPOCH, 0, List.of())));
    return db;
  }

  public static AddPerson person(long id, String name) {
    return new AddPerson(
        id,
        "F",
        name,
        "",
        LocalDate.EPOCH,
        EPOCH,
        "",
        "",
        DELHI,
        List.of(),
        List.of(name + "@x"),
        List.of(JAZZ),
        List.of(),
        List.of());
  }

  /** A post by the person 0 in the forum 0, whose date follows from its id. */
  public static AddPost post(long id, String text) {
    return new AddPost(
        id,
        "",
        Instant.ofEpochSecond(id),
        "",
        "Lynx",
        "en",
        text,
        text.length(),
        0,
        0,
        INDIA,
        List.of());
  }

  /** A text that does not compress. */
  public static String noise(Random random, int length) {
    byte[] bytes = new byte[length / 4 * 3];
    random.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }

  /** Runs a class in a JVM that ends at the first lack of heap, and returns what it printed. */
  public static String run(String heap, String flags, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(ChildJvm.command(heap, main, arguments));
    command.addAll(1, List.of(("-XX:+ExitOnOutOfMemoryError " + flags).split(" ", -1)));
    return ChildJvm.output(command).strip();
  }
}
