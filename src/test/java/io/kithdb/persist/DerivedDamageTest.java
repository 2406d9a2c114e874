package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.Commits;
import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.exec.CallingThread;
import io.kithdb.exec.Pool;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.checkpoint.Section;
import io.kithdb.persist.checkpoint.SectionTable;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.testing.Dump;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.RandomChanges;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivedDamageTest {
  @Test
  void recoveryRebuildsEveryDerivedSection(@TempDir Path folder, @TempDir Path target)
      throws IOException {
    try (Kith original = Kith.load(Path.of("src/test/resources/format-1/export"));
        Pool pool = new Pool(1, null)) {
      original.save(folder);
      List<Section> damaged = damageDerived(folder.resolve("checkpoint.kith"));
      assertFalse(damaged.isEmpty());
      assertFails(StorageException.class, () -> Kith.load(folder), "kith recover");
      assertEquals(
          damaged.stream().map(section -> "Rebuilt the damaged section " + section.name()).toList(),
          Recovery.recover(
                  Disk.local(), folder, target, ImpliedSnb.INSTANCE, pool.uninterruptible())
              .findings());
      try (Kith recovered = Kith.load(target)) {
        Dump.assertSame(Dump.of(original), Dump.of(recovered));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"without-schema", "grown"})
  void andThoseOfAGeneralGraph(String name, @TempDir Path folder, @TempDir Path target)
      throws IOException {
    Sample.copy(Path.of("src/test/resources/format-3", name), folder);
    List<Section> damaged = damageDerived(folder.resolve("checkpoint.kith"));
    assertContains(damaged.toString(), ":outgoing", ":incoming", ":key", ":held", ":index:");
    assertFails(StorageException.class, () -> Kith.load(folder), "kith recover");
    assertEquals(damaged.size(), recover(folder, target).findings().size());
    try (Kith recovered = Kith.load(target)) {
      FormatThreeTest.assertHolds(name, recovered);
    }
  }

  @Test
  void andThoseOfAFullTextIndex(@TempDir Path folder, @TempDir Path target) throws IOException {
    Path stored = Path.of("src/test/resources/format-4/database");
    Sample.copy(stored, folder);
    assertContains(damageDerived(folder.resolve("checkpoint.kith")).toString(), ":text:");
    recover(folder, target);
    String search =
        "CALL db.index.fulltext.queryNodes('texts', 'cafe tea') YIELD node, score RETURN node.text, score";
    try (Kith original = Kith.load(stored);
        Kith recovered = Kith.load(target)) {
      assertEquals(199, recovered.execute(search).rows().size());
      assertEquals(original.execute(search).rows(), recovered.execute(search).rows());
    }
  }

  @Test
  void aLogFromTheEmptyGraphSaysThatItHasNoSchema(@TempDir Path folder, @TempDir Path target)
      throws IOException {
    RandomChanges source = new RandomChanges(1, false);
    try (Kith db = Disks.builder(new TestDisk()).withoutSchema().open(folder)) {
      Commits.inOneCall(db, source.nextFitting(20, 0));
    }
    Files.delete(folder.resolve("checkpoint.kith"));
    recover(folder, target);
    try (Kith recovered = Kith.load(target)) {
      Dump.assertSame(source.model().dump(), GraphDump.whole(recovered));
    }
  }

  private static Recovery.Report recover(Path folder, Path target) {
    return Recovery.recover(
        new TestDisk(), folder, target, ImpliedSnb.INSTANCE, CallingThread.WORKERS);
  }

  private static List<Section> damageDerived(Path path) throws IOException {
    List<Section> derived;
    try (DiskFile file = Disk.local().openToRead(path)) {
      derived = SectionTable.read(file, path).sections().stream().filter(Section::derived).toList();
    }
    byte[] bytes = Files.readAllBytes(path);
    derived.forEach(section -> bytes[(int) section.offset()] ^= 1);
    Files.write(path, bytes);
    return derived;
  }
}
