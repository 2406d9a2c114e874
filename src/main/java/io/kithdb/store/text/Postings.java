package io.kithdb.store.text;

/**
 * Walks the documents that have one word in one field of a segment, in ascending order.
 *
 * <pre>
 * documents (var) | blocks
 * block:   its last document less the last block's (var) | bytes of its postings (var)
 *          its greatest frequency (var) | its least length per occurrence, in quarters (var) | postings
 * posting: twice the gap from the last document, plus 1 if the frequency is 1 (var)
 *          any other frequency (var)
 * </pre>
 */
public final class Postings {
  /** The document after the last. */
  public static final int END = Integer.MAX_VALUE;

  static final int QUARTERS = 4;
  private final byte[] bytes;
  private final int end;
  private final int size;
  private int at;
  private int blockEnd;
  private int blockLast = -1;
  private int blockFrequency;
  private int blockSpread;
  private int document = -1;
  private int frequency;

  Postings(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.at = from;
    this.end = to;
    this.size = readNumber();
    this.blockEnd = at;
  }

  /** The number of documents, removed ones included. */
  public int size() {
    return size;
  }

  /** Moves to the first document from a target on, unless it is there already, and returns it. */
  public int advance(int target) {
    if (document < target && enterBlock(target) != END) {
      int reached = document;
      int times;
      do {
        int code = readNumber();
        reached += code >>> 1;
        times = (code & 1) != 0 ? 1 : readNumber();
      } while (reached < target);
      document = reached;
      frequency = times;
    }
    return document;
  }

  /**
   * Moves to the block that may hold a document, without decoding any, and returns that block's
   * last.
   */
  public int enterBlock(int target) {
    while (blockLast < target) {
      if (blockEnd == end) {
        document = END;
        blockLast = END;
        break;
      }
      document = blockLast;
      at = blockEnd;
      blockLast += readNumber();
      int length = readNumber();
      blockFrequency = readNumber();
      blockSpread = readNumber();
      blockEnd = at + length;
    }
    return blockLast;
  }

  /** How often the word occurs in the current document. */
  public int frequency() {
    return frequency;
  }

  /** No document of the current block has the word more often. */
  public int greatestFrequency() {
    return blockFrequency;
  }

  /** No document of the current block has fewer words for each occurrence of this one. */
  public float leastSpread() {
    return (float) blockSpread / QUARTERS;
  }

  private int readNumber() {
    int next = bytes[at++];
    int number = next & 0x7F;
    for (int shift = 7; next < 0; shift += 7) {
      next = bytes[at++];
      number |= (next & 0x7F) << shift;
    }
    return number;
  }
}
