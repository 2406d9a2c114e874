package io.kithdb.column;

/** Reads what a {@link ByteSink} was given. */
public interface ByteSource {
  byte readByte();

  long readLong();

  long readVarLong();

  /**
   * Reads a variable-length number of elements, and refuses more than the bytes that are left could
   * hold.
   */
  int readLength(int elementBytes);

  String readString();

  void readBytes(byte[] bytes, int offset, int length);

  void readInts(int[] values, int offset, int length);

  /** A complaint about what was just read. */
  RuntimeException corrupt(String problem);
}
