package io.kithdb.persist.checkpoint;

import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the sections of a {@link SectionFile}, one after another. For one thread. */
public final class SectionWriter {
  /** A commit's sync may have to wait for whatever the system holds unwritten, so it is little. */
  private static final int SYNC_BYTES = 8 << 20;

  private final DiskFile file;

  /** Gathers small sections into one write, and lets whole blocks pass. */
  private final OutputStream stream;

  private final SectionOutput output = new SectionOutput(this);
  private final Map<String, Section> sections = new LinkedHashMap<>();
  private final IntArrayList checksums = new IntArrayList();
  private long end = FileHeader.BYTES;
  private long synced;

  private SectionWriter(DiskFile file) throws IOException {
    this.file = file;
    this.stream = new BufferedOutputStream(file.asStream(), Section.BLOCK_BYTES);
    ByteBuffer header = FileHeader.buffer(FileHeader.BYTES);
    FileHeader.put(header, SectionFile.MAGIC);
    stream.write(header.array());
  }

  /** Creates, fills and syncs a file. After a failure, the caller must delete it. */
  public static void write(Disk disk, Path path, Consumer<SectionWriter> contents)
      throws IOException {
    try (DiskFile file = disk.create(path)) {
      SectionWriter writer = new SectionWriter(file);
      contents.accept(writer);
      writer.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Adds a section that a reader cannot do without. */
  public void add(String name, String encoding, Consumer<SectionOutput> contents) {
    add(name, encoding, false, contents);
  }

  /** Adds a section that a reader can rebuild from the others. */
  public void addDerived(String name, String encoding, Consumer<SectionOutput> contents) {
    add(name, encoding, true, contents);
  }

  /** Adds a section of any length. The output is valid only while the contents are written. */
  public void add(String name, String encoding, boolean derived, Consumer<SectionOutput> contents) {
    if (sections.containsKey(name)) {
      throw new IllegalArgumentException("there is a section named " + name + " already");
    }
    long start = end;
    int firstBlock = checksums.size();
    contents.accept(output);
    output.end();
    sections.put(name, new Section(name, encoding, derived, start, end - start, firstBlock));
  }

  void writeBlock(byte[] bytes, int length) {
    checksums.add(FileHeader.checksum(bytes, 0, length));
    try {
      stream.write(bytes, 0, length);
      end += length;
      if (end - synced >= SYNC_BYTES) {
        file.sync();
        synced = end;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void finish() throws IOException {
    byte[] table =
        new SectionTable(List.copyOf(sections.values()), checksums.toIntArray()).encode(end);
    stream.write(table);
    stream.flush();
    file.sync();
  }
}
