package io.kithdb.persist.checkpoint;

import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A file of named, typed, checksummed sections, open for reading. {@link SectionWriter} writes one.
 *
 * <pre>
 * header, magic KITHDBCP
 * the bytes of each section
 * the table of contents, as {@link SectionTable} describes it
 * </pre>
 *
 * Any number of threads may read sections at once, each with one block of buffer. A section is read
 * from its start by one thread, so a large structure should be several. A failure of the disk is an
 * {@link UncheckedIOException}.
 */
public final class SectionFile implements Closeable {
  public static final String MAGIC = "KITHDBCP";

  /** More readers than this share a descriptor. */
  private static final int MAX_DESCRIPTORS = 16;

  private final Disk disk;
  private final Path path;
  private final DiskFile file;
  private final SectionTable table;
  private final Map<String, Section> sections = new LinkedHashMap<>();
  private final List<DiskFile> extraFiles = new ArrayList<>();
  private final Deque<Lane> idle = new ArrayDeque<>();

  /** Reads the table of contents of a file whose header is checked. The caller closes that file. */
  public SectionFile(Disk disk, Path path, DiskFile file) throws IOException {
    this.disk = disk;
    this.path = path;
    this.file = file;
    this.table = SectionTable.read(file, path);
    table.sections().forEach(section -> sections.put(section.name(), section));
    idle.push(new Lane(file));
  }

  /** All sections, in the order in which they were written. */
  public List<Section> sections() {
    return List.copyOf(sections.values());
  }

  public @Nullable Section find(String name) {
    return sections.get(name);
  }

  /**
   * A section that must be there.
   *
   * @throws StorageException if it is missing, or has another encoding
   */
  public Section require(String name, String encoding) {
    Section section = find(name);
    if (section == null) {
      throw FileHeader.corrupt(path, FileHeader.BYTES, "it has no section " + name);
    }
    if (!section.encoding().equals(encoding)) {
      throw unknown(section);
    }
    return section;
  }

  /** The refusal of a section that is not derived, and that only a later release can read. */
  public StorageException unknown(Section section) {
    return new StorageException(
        StorageException.Reason.TOO_NEW,
        path
            + " has the section "
            + section.name()
            + " in the encoding "
            + section.encoding()
            + ", which this release does not know; use a newer KithDB",
        null);
  }

  /** Reads a section on the calling thread. The reader must use all of its bytes. */
  public <T> T read(Section section, Function<SectionInput, T> reader) {
    Lane lane = takeLane();
    try {
      SectionInput in = new SectionInput(path, lane.file(), table, section, lane.block());
      T value = reader.apply(in);
      if (in.remaining() > 0) {
        throw in.corrupt(in.remaining() + " bytes are left over");
      }
      return value;
    } finally {
      giveBack(lane);
    }
  }

  /** Reads sections in parallel, the largest first so that the threads end together. */
  public void readEach(List<Section> wanted, Workers workers, Consumer<SectionInput> reader) {
    List<Section> order = new ArrayList<>(wanted);
    order.sort(Comparator.comparingLong(Section::bytes).reversed());
    workers.forEach(
        order.size(),
        (worker, index) ->
            read(
                order.get(index),
                in -> {
                  reader.accept(in);
                  return in;
                }));
  }

  /** Checks the derived sections, and hides those that are damaged. Returns their names. */
  public List<String> hideDamagedDerived() {
    List<String> hidden = new ArrayList<>();
    for (Section section : sections().stream().filter(Section::derived).toList()) {
      try {
        read(
            section,
            in -> {
              in.skipRest();
              return in;
            });
      } catch (StorageException damage) {
        hidden.add(section.name());
        sections.remove(section.name());
      }
    }
    return hidden;
  }

  @Override
  public synchronized void close() throws IOException {
    for (DiskFile extra : extraFiles) {
      extra.close();
    }
  }

  private synchronized Lane takeLane() {
    return idle.isEmpty() ? new Lane(anotherDescriptor()) : idle.pop();
  }

  private synchronized void giveBack(Lane lane) {
    idle.push(lane);
  }

  /** A writer may have replaced the file since it was opened, and then only the first will do. */
  private DiskFile anotherDescriptor() {
    if (extraFiles.size() + 1 >= MAX_DESCRIPTORS) {
      return file;
    }
    try {
      DiskFile extra = disk.openToRead(path);
      extraFiles.add(extra);
      return SectionTable.trailer(extra, path).equals(SectionTable.trailer(file, path))
          ? extra
          : file;
    } catch (IOException | StorageException goneOrOutOfDescriptors) {
      return file;
    }
  }

  /** What one thread reads with. */
  private record Lane(DiskFile file, ByteBuffer block) {
    Lane(DiskFile file) {
      this(file, FileHeader.buffer(Section.BLOCK_BYTES));
    }
  }
}
