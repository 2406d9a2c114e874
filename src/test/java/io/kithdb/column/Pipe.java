package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/** Bytes in memory, to read back what a codec wrote. */
final class Pipe implements ByteSink, ByteSource {
  private final ByteBuffer out = ByteBuffer.allocate(1 << 24).order(ByteOrder.LITTLE_ENDIAN);
  private final ByteBuffer in = out.duplicate().order(ByteOrder.LITTLE_ENDIAN);

  static <T> T through(Consumer<ByteSink> writer, Function<ByteSource, T> reader) {
    Pipe pipe = new Pipe();
    writer.accept(pipe);
    T read = reader.apply(pipe);
    assertEquals(pipe.out.position(), pipe.in.position());
    return read;
  }

  @Override
  public void writeByte(int value) {
    out.put((byte) value);
  }

  @Override
  public void writeLong(long value) {
    out.putLong(value);
  }

  @Override
  public void writeVarLong(long value) {
    out.putLong(value);
  }

  @Override
  public void writeString(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putLong(bytes.length).put(bytes);
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int length) {
    out.put(bytes, offset, length);
  }

  @Override
  public void writeInts(int[] values, int offset, int length) {
    Arrays.stream(values, offset, offset + length).forEach(out::putInt);
  }

  @Override
  public byte readByte() {
    return in.get();
  }

  @Override
  public long readLong() {
    return in.getLong();
  }

  @Override
  public long readVarLong() {
    return in.getLong();
  }

  @Override
  public int readLength(int elementBytes) {
    return (int) in.getLong();
  }

  @Override
  public String readString() {
    byte[] bytes = new byte[readLength(1)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  @Override
  public void readBytes(byte[] bytes, int offset, int length) {
    in.get(bytes, offset, length);
  }

  @Override
  public void readInts(int[] values, int offset, int length) {
    for (int i = 0; i < length; i++) {
      values[offset + i] = in.getInt();
    }
  }

  @Override
  public RuntimeException corrupt(String problem) {
    return new IllegalStateException(problem);
  }
}
