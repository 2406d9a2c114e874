package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decodes all that a heap of one chunk holds, whether or not any row refers to it. */
public final class HeapContents {
  private HeapContents() {}

  public static List<String> of(TextHeap heap) {
    assertTrue(heap.chunks.length <= 1);
    List<String> contents = new ArrayList<>();
    for (int symbol = 0; heap.symbols != null && symbol < heap.symbols.size(); symbol++) {
      contents.add(new String(heap.symbols.bytes(symbol), UTF_8));
    }
    for (int at = 0; at < heap.used; ) {
      int header = TextHeap.header(heap.chunks[0], at);
      String text = heap.get(1L << TextHeap.OFFSET_BITS | at);
      byte[] padded = Arrays.copyOf(text.getBytes(UTF_8), header / 2 + SymbolTable.SLACK);
      contents.add(text);
      at +=
          TextHeap.headerBytes(header)
              + (header % 2 == 0
                  ? header / 2
                  : heap.symbols.encode(padded, 0, header / 2, padded.clone(), 0));
    }
    return contents;
  }
}
