package io.kithdb.testing;

import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyHadoopStreams;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Makes archives and compressed files, in the format that a name's ending says. */
public final class Packing {
  private Packing() {}

  /** Packs a folder under its own name, followed by some empty entries if the archive is a tar. */
  public static Path pack(Path folder, Path archive, TarArchiveEntry... extras) throws IOException {
    String name = archive.getFileName().toString();
    Files.createDirectories(archive.getParent());
    return Files.write(
        archive, name.endsWith(".zip") ? zip(folder) : compress(name, tar(folder, extras)));
  }

  /** Replaces a file by a number of parts, which count from a first number. */
  public static void split(Path file, int first, int parts) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int size = (bytes.length + parts - 1) / parts;
    for (int i = 0; i < parts; i++) {
      Files.write(
          Path.of(String.format(Locale.ROOT, "%s.%03d", file, first + i)),
          Arrays.copyOfRange(bytes, i * size, Math.min(bytes.length, (i + 1) * size)));
    }
    Files.delete(file);
  }

  public static byte[] compress(String name, byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = compressing(name, packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private static OutputStream compressing(String name, OutputStream out) throws IOException {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "gz", "tgz" -> new GZIPOutputStream(out);
      case "zst", "tzst" -> new ZstdOutputStream(out);
      case "xz" -> new XZOutputStream(out, new LZMA2Options(0));
      case "bz2" -> new BZip2CompressorOutputStream(out, 1);
      case "deflate" -> new DeflaterOutputStream(out);
      case "lz4" -> new Lz4HadoopStreams().createOutputStream(out);
      case "snappy" -> new SnappyHadoopStreams().createOutputStream(out);
      default -> out;
    };
  }

  private static byte[] tar(Path folder, TarArchiveEntry... extras) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
      out.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      for (Path file : Sample.files(folder)) {
        TarArchiveEntry entry = new TarArchiveEntry(entryName(folder, file));
        entry.setSize(Files.size(file));
        entry.setModTime(0);
        out.putArchiveEntry(entry);
        Files.copy(file, out);
        out.closeArchiveEntry();
      }
      for (TarArchiveEntry entry : extras) {
        out.putArchiveEntry(entry);
        out.write(new byte[(int) entry.getSize()]);
        out.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(Path folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Path file : Sample.files(folder)) {
        ZipEntry entry = new ZipEntry(entryName(folder, file));
        entry.setTime(1_000_000_000_000L);
        out.putNextEntry(entry);
        Files.copy(file, out);
      }
    }
    return bytes.toByteArray();
  }

  private static String entryName(Path folder, Path file) {
    return folder.getParent().relativize(file).toString().replace('\\', '/');
  }
}
