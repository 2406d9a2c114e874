package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.Kith;
import io.kithdb.exec.Pool;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.checkpoint.Section;
import io.kithdb.persist.checkpoint.SectionTable;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.testing.Dump;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
