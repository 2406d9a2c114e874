package io.kithdb.format.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.archivers.zip.ZipSplitReadOnlySeekableByteChannel;
import org.apache.commons.compress.utils.MultiReadOnlySeekableByteChannel;

/** Reads a zip archive by the directory at its end, and checks each file against its checksum. */
final class ZipReader {
  /** The other methods would need more libraries. */
  private static final Set<Integer> METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());

  private ZipReader() {}

  static void unpack(Parts parts, Extraction out) throws IOException {
    Path[] files = parts.files().toArray(Path[]::new);
    try (SeekableByteChannel channel =
            parts.isSplitZip()
                ? ZipSplitReadOnlySeekableByteChannel.forPaths(files)
                : MultiReadOnlySeekableByteChannel.forPaths(files);
        ZipFile zip = open(channel, files[0])) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        if (nameOf(entry).endsWith("/")) {
          out.addFolder(nameOf(entry));
        } else {
          addFile(zip, entry, out);
          parts.advance(entry.getCompressedSize());
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
      throw new IOException("the archive is damaged, or lacks a part (" + e.getMessage() + ")", e);
    }
  }

  /** Tools on Windows write backslashes between folders, whatever system the entry names. */
  private static String nameOf(ZipArchiveEntry entry) {
    return entry.getName().replace('\\', '/');
  }

  private static ZipFile open(SeekableByteChannel channel, Path first) throws IOException {
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).get();
    } catch (IOException e) {
      try (InputStream in = Files.newInputStream(first)) {
        byte[] start = in.readNBytes(2);
        // A zip without its directory has lost its end.
        throw start.length < 2 || Arrays.equals(start, new byte[] {'P', 'K'})
            ? new EOFException()
            : new IOException("this is no zip archive", e);
      }
    }
  }

  private static void addFile(ZipFile zip, ZipArchiveEntry entry, Extraction out)
      throws IOException {
    if (entry.isUnixSymlink()) {
      throw out.refuse(entry.getName(), "a link, expected a file or a folder");
    }
    if (!zip.canReadEntryData(entry) || !METHODS.contains(entry.getMethod())) {
      throw out.refuse(entry.getName(), "encrypted or packed in a rare way; unpack it first");
    }
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      out.addFile(nameOf(entry), entry.getSize(), in);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw out.refuse(entry.getName(), "damaged (its checksum is wrong)");
      }
    } catch (ZipException | EOFException e) {
      throw out.refuse(entry.getName(), "damaged (" + e.getMessage() + ")");
    }
  }
}
