package io.kithdb.format.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kithdb.format.compress.BulkInput;
import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of an archive in order. A whole file is preferred to the parts that it was split into.
 */
final class Parts {
  /** How zip and tar begin. */
  private static final Pattern UNCOMPRESSED = Pattern.compile("(?s)PK\\x03\\x04|.{257}ustar");

  /** How an archive begins, also one that is compressed as a whole. */
  private static final Pattern MAGIC =
      Pattern.compile(UNCOMPRESSED.pattern() + "|" + Compression.MAGIC);

  /** Every archive has control characters near its start. */
  private static final Pattern TEXT = Pattern.compile("[\\s\\x20-\\xFF]{8,}");

  private final List<Path> files = new ArrayList<>();
  private final List<Long> sizes = new ArrayList<>();
  private final boolean isSplitZip;
  private final Path path;
  private final InputOptions.Progress progress;

  /** That of the part after the last; 0 if the parts are not numbered to the end. */
  private int nextNumber;

  private long done;

  Parts(Archive archive, InputOptions.Progress progress) throws IOException {
    this.path = archive.path();
    this.progress = progress;
    NavigableMap<Integer, Path> segments = numbered(archive, Archive.ZIP_SEGMENT);
    NavigableMap<Integer, Path> parts = numbered(archive, Archive.NAME);
    this.isSplitZip = !segments.isEmpty();
    if (isSplitZip || parts.isEmpty() || Files.exists(archive.path())) {
      addInOrder(archive, segments, 1);
      files.add(archive.path());
    } else {
      // Some tools count from 1.
      boolean fromOne =
          parts.firstKey() == 1 && MAGIC.matcher(start(parts.firstEntry().getValue())).lookingAt();
      nextNumber = addInOrder(archive, parts, fromOne ? 1 : 0);
    }
    for (Path file : files) {
      sizes.add(Files.size(file));
    }
  }

  /** Whether a file is a zip, or a tar that may be compressed. */
  static boolean startsAsArchive(Path file) {
    try (InputStream packed = Files.newInputStream(file)) {
      if (UNCOMPRESSED.matcher(start(file)).lookingAt()) {
        return true;
      }
      try (InputStream in = Compression.undo(packed, file.toString())) {
        return new String(in.readNBytes(512), ISO_8859_1).startsWith("ustar", 257);
      }
    } catch (IOException unreadable) {
      return false;
    }
  }

  List<Path> files() {
    return files;
  }

  long bytes() {
    return sizes.stream().mapToLong(Long::longValue).sum();
  }

  /** Whether these are zip's own segments, whose offsets count from the start of each. */
  boolean isSplitZip() {
    return isSplitZip;
  }

  /**
   * Whether this is a zip and not a tar. The first bytes tell that, and else the name.
   *
   * @throws IOException if they are text, as when a server has sent a page in the archive's place
   */
  boolean isZip() throws IOException {
    String start = start(files.get(0));
    if (MAGIC.matcher(start).lookingAt()) {
      return start.startsWith("PK\3\4");
    } else if (TEXT.matcher(start).matches()) {
      throw new IOException(
          "found the text "
              + Records.show(start.strip())
              + ", expected an archive; download it again");
    }
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  /** Reports that more of the bytes have been read. */
  void advance(long bytes) {
    done += bytes;
    progress.report(path, Math.min(done, bytes()), bytes());
  }

  /** The bytes of all the files, of which one is open at a time. */
  InputStream open() {
    Iterator<Path> rest = files.iterator();
    return new BulkInput(() -> {}) {
      private InputStream current = InputStream.nullInputStream();

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = current.read(bytes, offset, length);
        while (count < 0 && rest.hasNext()) {
          current.close();
          current = Files.newInputStream(rest.next());
          count = current.read(bytes, offset, length);
        }
        advance(Math.max(count, 0));
        return count;
      }

      @Override
      public void close() throws IOException {
        current.close();
      }
    };
  }

  /** Says which part a failure to read them is probably due to. */
  String explain(IOException failure) {
    int last = files.size() - 1;
    // All parts but the last are equal to within a byte.
    long usual = sizes.stream().limit(last).max(Long::compare).orElse(0L);
    for (int i = 0; i < last; i++) {
      if (sizes.get(i) < usual - 1) {
        return "the part " + files.get(i).getFileName() + " is cut short; download it again";
      }
    }
    if (!(failure instanceof EOFException)) {
      return TextInput.explain(failure);
    }
    return nextNumber == 0
        ? "the archive is cut short; copy or download it again"
        : "the archive is cut short: the part "
            + renumbered(files.get(last), nextNumber)
            + " is missing, or "
            + files.get(last).getFileName()
            + " is incomplete";
  }

  /** Returns the number after the last. */
  private int addInOrder(Archive archive, NavigableMap<Integer, Path> parts, int first) {
    int expected = first;
    for (Map.Entry<Integer, Path> part : parts.entrySet()) {
      if (part.getKey() != expected) {
        throw archive.error("the part " + renumbered(part.getValue(), expected) + " is missing");
      }
      files.add(part.getValue());
      expected++;
    }
    return expected;
  }

  private static NavigableMap<Integer, Path> numbered(Archive archive, Pattern naming)
      throws IOException {
    NavigableMap<Integer, Path> parts = new TreeMap<>();
    Path folder = archive.path().toAbsolutePath().resolveSibling(".");
    try (Stream<Path> siblings = Files.isReadable(folder) ? Files.list(folder) : Stream.empty()) {
      for (String name : siblings.map(path -> String.valueOf(path.getFileName())).toList()) {
        Matcher part = naming.matcher(name);
        if (part.matches() && part.group("part") != null) {
          Path file = archive.path().resolveSibling(name);
          if (archive.equals(Archive.byName(file))) {
            parts.put(Integer.valueOf(part.group("part")), file);
          }
        }
      }
    }
    return parts;
  }

  private static String start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(512), ISO_8859_1);
    }
  }

  private static String renumbered(Path part, int number) {
    String name = String.valueOf(part.getFileName());
    String stem = name.replaceFirst("\\d+$", "");
    return stem + String.format(Locale.ROOT, "%0" + (name.length() - stem.length()) + "d", number);
  }
}
