package io.kithdb.format.archive;

import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Writes the entries of one archive. It makes only plain files and folders, and only below its own
 * folder, so no entry can reach anything else. A failure to read is an {@link IOException}, and any
 * other a {@link DataException}.
 */
final class Extraction {
  /** What each file and folder counts for, besides its bytes, so that their number has a limit. */
  private static final int BLOCK_BYTES = 4096;

  private static final int MAX_DEPTH = 32;

  private final Archive archive;
  private final Scratch scratch;
  private final Path folder;
  private final long limit;
  private final byte[] buffer = new byte[1 << 17];
  private long used;

  Extraction(Archive archive, Scratch scratch, Path folder, long limit) {
    this.archive = archive;
    this.scratch = scratch;
    this.folder = folder;
    this.limit = limit;
    write(() -> scratch.createFolders(folder));
  }

  void addFolder(String name) {
    Path target = place(name);
    write(() -> scratch.createFolders(target));
  }

  /**
   * Writes a file, in place of any of that name. It is refused at once if its size is too large.
   */
  void addFile(String name, long statedSize, InputStream content) throws IOException {
    Path target = place(name);
    requireRoom(statedSize);
    try (OutputStream out = create(target)) {
      for (int count; (count = content.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        int length = count;
        charge(length);
        write(() -> out.write(buffer, 0, length));
      }
    }
  }

  /** Writes a hard link as a copy of an earlier entry. */
  void addCopy(String name, String originalName) throws IOException {
    Path original = place(originalName);
    if (!Files.isRegularFile(original)) {
      throw refuse(name, "a link to a file that the archive lacks");
    }
    if (!original.equals(place(name))) {
      try (InputStream content = Files.newInputStream(original)) {
        addFile(name, Files.size(original), content);
      }
    }
  }

  /** Counts bytes that were decompressed against the limit. */
  void charge(long bytes) {
    requireRoom(bytes);
    used += bytes;
    if (Thread.currentThread().isInterrupted()) {
      throw archive.error("the thread was interrupted");
    }
  }

  DataException refuse(String name, String what) {
    return archive.error("the entry \"" + Records.printable(name) + "\" is " + what);
  }

  private void requireRoom(long bytes) {
    if (bytes > limit - used) {
      throw archive.error(
          "the archive expands past the limit of "
              + (limit < 1 << 20 ? limit + " bytes" : (limit >> 20) + " MiB")
              + "; if you trust it, raise the limit with --max-unpacked or maxUnpackedBytes");
    }
  }

  /** As tar does, this takes a name from the root as one from the archive's top. */
  private Path place(String name) {
    Path target;
    try {
      target = folder.resolve(name.replaceFirst("^/+", "")).normalize();
    } catch (InvalidPathException e) {
      throw refuse(name, "not a possible file name on this machine");
    }
    if (!target.startsWith(folder)) {
      throw refuse(name, "outside the archive's own folder");
    }
    if (target.getNameCount() - folder.getNameCount() > MAX_DEPTH) {
      throw refuse(name, "more than " + MAX_DEPTH + " folders deep");
    }
    charge(BLOCK_BYTES);
    for (Path above = target.getParent();
        above != null && !Files.exists(above);
        above = above.getParent()) {
      charge(BLOCK_BYTES);
    }
    return target;
  }

  private OutputStream create(Path file) {
    try {
      return scratch.create(file);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private void write(ExtractionStep step) {
    try {
      step.run();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private DataException cannotWrite(IOException cause) {
    return new DataException(
        archive.path().toString(),
        "cannot unpack it into "
            + folder.getParent()
            + ": "
            + Records.printable(TextInput.explain(cause))
            + "; --scratch or scratchFolder names another place",
        cause);
  }

  private interface ExtractionStep {
    void run() throws IOException;
  }
}
