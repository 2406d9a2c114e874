package io.kithdb.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The stored form of dictionaries and text heaps. {@link TextHeap} and {@link SymbolTable} describe
 * the references and the codes, which are part of this form. "var" is a number of variable length,
 * and a string is its length (var) and its UTF-8.
 *
 * <pre>
 * dictionary: count (var) | the word of each code; empty for a code that is not in use
 * heap:       for each chunk: length (var), its bytes | 0 (var) | bytes in use of the last (var)
 *             symbols + 1, or 0 without a table (var) | for each: length (byte), its bytes
 * </pre>
 */
public final class StringCodec {
  private StringCodec() {}

  /** Writes only the words that are still used. */
  public static void write(Dictionary words, IntPredicate isUsed, ByteSink out) {
    out.writeVarLong(words.size());
    for (int code = 0; code < words.size(); code++) {
      out.writeString(isUsed.test(code) ? words.word(code) : "");
    }
  }

  public static Dictionary readDictionary(ByteSource in) {
    String[] words = new String[in.readLength(1)];
    Arrays.setAll(words, code -> in.readString());
    return Dictionary.of(words);
  }

  /** Writes a chunk that a {@link TextWriter} has let go of, ahead of the rest of its heap. */
  public static void writeChunk(byte[] chunk, ByteSink out) {
    if (chunk.length > 0) {
      out.writeVarLong(chunk.length);
      out.writeBytes(chunk, 0, chunk.length);
    }
  }

  /** Writes every byte, so it takes a heap that was made for the purpose. */
  public static void write(TextHeap heap, ByteSink out) {
    for (byte[] chunk : heap.chunks) {
      writeChunk(chunk, out);
    }
    out.writeVarLong(0);
    out.writeVarLong(heap.used);
    SymbolTable symbols = heap.symbols;
    out.writeVarLong(symbols == null ? 0 : symbols.size() + 1);
    for (int symbol = 0; symbols != null && symbol < symbols.size(); symbol++) {
      out.writeByte(symbols.length(symbol));
      out.writeBytes(symbols.bytes(symbol), 0, symbols.length(symbol));
    }
  }

  public static TextHeap readHeap(ByteSource in) {
    List<byte[]> chunks = new ArrayList<>();
    long bytes = 0;
    for (int length = in.readLength(1); length > 0; length = in.readLength(1)) {
      byte[] chunk = new byte[length];
      in.readBytes(chunk, 0, length);
      chunks.add(chunk);
      bytes += length;
    }
    int used = Math.toIntExact(in.readVarLong());
    int symbols = in.readLength(1) - 1;
    SymbolTable table = symbols < 0 ? null : readSymbols(symbols, in);
    return new TextHeap(chunks.toArray(byte[][]::new), used, bytes, table);
  }

  private static SymbolTable readSymbols(int count, ByteSource in) {
    long[] symbols = new long[2 * count];
    byte[] lengths = new byte[count];
    for (int symbol = 0; symbol < count; symbol++) {
      byte[] bytes = new byte[SymbolTable.TOKEN_BYTES];
      lengths[symbol] = in.readByte();
      in.readBytes(bytes, 0, lengths[symbol]);
      symbols[2 * symbol] = LittleEndian.getLong(bytes, 0);
      symbols[2 * symbol + 1] = LittleEndian.getLong(bytes, Long.BYTES);
    }
    return new SymbolTable(symbols, lengths);
  }
}
