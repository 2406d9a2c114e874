package io.kithdb.persist.checkpoint;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.kithdb.exec.Pool;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import io.kithdb.testing.TestDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SectionFileTest {
  private final Disk disk = new TestDisk();

  @TempDir Path folder;

  private Path write(String name, Consumer<SectionWriter> contents) throws IOException {
    SectionWriter.write(disk, folder.resolve(name), contents);
    return folder.resolve(name);
  }

  private void read(Path path, Consumer<SectionFile> reader) throws IOException {
    try (DiskFile file = disk.openToRead(path);
        SectionFile sections = new SectionFile(disk, path, file)) {
      reader.accept(sections);
    }
  }

  /** Writes a random value of a random kind, and returns the check that reads it back. */
  private static Consumer<SectionInput> writeAny(SectionOutput out, Random random) {
    long number = random.nextLong() >> random.nextInt(64);
    int length = random.nextInt(200) == 0 ? random.nextInt(150_000) : random.nextInt(20);
    switch (random.nextInt(8)) {
      case 0:
        out.writeByte((int) number);
        return in -> assertEquals((byte) number, in.readByte());
      case 1:
        out.writeInt((int) number);
        return in -> assertEquals((int) number, in.readInt());
      case 2:
        out.writeLong(number);
        return in -> assertEquals(number, in.readLong());
      case 3:
        out.writeVarLong(number);
        return in -> assertEquals(number, in.readVarLong());
      case 4:
        out.writeString("é".repeat(length));
        return in -> assertEquals("é".repeat(length), in.readString());
      case 5:
        int[] ints = random.ints(length + 1).toArray();
        out.writeInts(ints, 1, length);
        return in -> {
          int[] read = new int[length + 1];
          read[0] = ints[0];
          in.readInts(read, 1, length);
          assertArrayEquals(ints, read);
        };
      case 6:
        long[] longs = random.longs(length).toArray();
        out.writeLongs(longs, 0, length);
        return in -> {
          long[] read = new long[length];
          in.readLongs(read, 0, length);
          assertArrayEquals(longs, read);
        };
      default:
        byte[] bytes = new byte[length + 1];
        random.nextBytes(bytes);
        out.writeBytes(bytes, 1, length);
        return in -> {
          byte[] read = new byte[length + 1];
          read[0] = bytes[0];
          in.readBytes(read, 1, length);
          assertArrayEquals(bytes, read);
        };
    }
  }

  @Test
  void randomValuesComeBackOnSeveralThreads() throws IOException {
    Random random = new Random(1);
    List<List<Consumer<SectionInput>>> checks = new ArrayList<>();
    Path path =
        write(
            "file",
            sections -> {
              for (int section = 0; section < 12; section++) {
                List<Consumer<SectionInput>> values = new ArrayList<>();
                int count = section * 500;
                checks.add(values);
                sections.add(
                    "" + section,
                    "any",
                    out -> {
                      while (values.size() < count) {
                        values.add(writeAny(out, random));
                      }
                    });
              }
            });
    AtomicInteger read = new AtomicInteger();
    try (Pool pool = new Pool(4, null)) {
      read(
          path,
          file ->
              file.readEach(
                  file.sections(),
                  pool.uninterruptible(),
                  in -> {
                    checks.get(Integer.parseInt(in.section().name())).forEach(c -> c.accept(in));
                    read.incrementAndGet();
                  }));
    }
    assertEquals(12, read.get());
  }

  @Test
  void noByteOfADamagedBlockIsReturned() throws IOException {
    int block = Section.BLOCK_BYTES;
    Path path =
        write(
            "file",
            file ->
                file.addDerived(
                    "a", "zeros", out -> out.writeBytes(new byte[3 * block], 0, 3 * block)));
    byte[] bytes = Files.readAllBytes(path);
    bytes[FileHeader.BYTES + 2 * block - 1] = 1;
    Files.write(path, bytes);
    read(
        path,
        file -> {
          for (int length : List.of(1, 2 * block)) {
            assertFails(
                StorageException.class,
                () ->
                    file.read(
                        file.require("a", "zeros"),
                        in -> {
                          in.readBytes(new byte[block], 0, block);
                          in.readBytes(new byte[length], 0, length);
                          throw new AssertionError("read damaged bytes");
                        }),
                "at offset " + (FileHeader.BYTES + block),
                "in the section a");
          }
          assertEquals(List.of("a"), file.hideDamagedDerived());
          assertNull(file.find("a"));
        });
  }

  @Test
  void aSectionMustBeThereInAKnownEncodingAndBeReadExactly() throws IOException {
    read(
        write("file", file -> file.add("a", "int", out -> out.writeInt(100))),
        file -> {
          Section section = file.require("a", "int");
          assertFails(StorageException.class, () -> file.require("b", "int"), "no section b");
          assertEquals(
              StorageException.Reason.TOO_NEW,
              assertFails(StorageException.class, () -> file.require("a", "long")).reason());
          assertFails(
              StorageException.class,
              () -> file.read(section, SectionInput::readByte),
              "3 bytes are left");
          assertFails(
              StorageException.class,
              () -> file.read(section, SectionInput::readLong),
              "end too soon");
          assertFails(
              StorageException.class,
              () -> file.read(section, SectionInput::readString),
              "does not fit");
        });
  }

  @Test
  void aSecondReaderKeepsToTheFileThatWasOpened() throws IOException {
    Path path = write("file", file -> file.add("a", "int", out -> out.writeInt(1)));
    Path next = write("next", file -> file.add("a", "int", out -> out.writeInt(2)));
    try (DiskFile opened = disk.openToRead(path);
        SectionFile file = new SectionFile(disk, path, opened)) {
      disk.rename(next, path);
      Section section = file.require("a", "int");
      assertEquals(
          List.of(1, 1),
          file.read(
              section, in -> List.of(in.readInt(), file.read(section, SectionInput::readInt))));
    }
  }
}
