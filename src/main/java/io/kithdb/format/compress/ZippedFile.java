package io.kithdb.format.compress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The bytes of the only file in a zip, which pandas writes for a name such as Person.csv.zip. */
final class ZippedFile extends BulkInput {
  private final ZipInputStream zip;

  private ZippedFile(ZipInputStream zip) {
    super(zip);
    this.zip = zip;
  }

  static InputStream open(InputStream in) throws IOException {
    ZippedFile file = new ZippedFile(new ZipInputStream(in, ISO_8859_1));
    if (!file.moveToNextFile()) {
      throw Compression.cut("zip");
    }
    return file;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = zip.read(bytes, offset, length);
    if (count < 0 && moveToNextFile()) {
      throw new IOException("found a zip of several files, expected one; unpack it first");
    }
    return count;
  }

  private boolean moveToNextFile() throws IOException {
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (entry.getName().equals("[Content_Types].xml")) {
        throw new IOException("found a spreadsheet's workbook; save it as CSV");
      } else if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX")) {
        return true;
      }
    }
    return false;
  }
}
