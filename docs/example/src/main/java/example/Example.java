package example;

import io.kithdb.Kith;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.update.AddFriendship;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** Generates a network, asks a built-in query and two of its own, and changes the graph. */
public final class Example {
  private Example() {}

  public static void main(String[] args) throws IOException {
    Path data = Files.createTempDirectory(Path.of("target"), "network");
    NetworkGenerator.generate(data, 0.05, 1);

    try (Kith db = Kith.load(data)) {
      System.out.println("The writer whose tag changed most:");
      System.out.println(db.query(new TagEvolution(LocalDate.of(2012, 1, 1), "Writer")).get(0));

      System.out.println("Where travellers wrote most in 2011:");
      db.query(new Destinations(LocalDate.of(2011, 1, 1), 365)).forEach(System.out::println);

      List<KindredSpirits.Row> spirits = db.query(new KindredSpirits(1));
      System.out.println("Kindred spirits of person 1, two friends away:");
      spirits.forEach(System.out::println);

      db.apply(new AddFriendship(1, spirits.get(0).personId(), Instant.now()));
      System.out.println("After befriending the first:");
      db.query(new KindredSpirits(1)).forEach(System.out::println);
    }
  }
}
