package io.kithdb.column;

/** Where the codecs write. Numbers are little-endian. */
public interface ByteSink {
  /** Writes the low eight bits. */
  void writeByte(int value);

  void writeLong(long value);

  /** Writes seven bits to a byte, the lowest first. */
  void writeVarLong(long value);

  void writeString(String text);

  void writeBytes(byte[] bytes, int offset, int length);

  void writeInts(int[] values, int offset, int length);
}
