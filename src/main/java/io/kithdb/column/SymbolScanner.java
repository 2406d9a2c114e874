package io.kithdb.column;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Runs an automaton over the texts of a heap without decoding them, for one thread. It remembers
 * where each symbol leads from each state, so a whole word takes one step.
 */
public final class SymbolScanner {
  /** The most memory that a scanner takes. */
  public static final int MAX_BYTES = Automaton.MAX_STATES * SymbolTable.MAX_SYMBOLS;

  private static final int SYMBOL_BITS = Integer.numberOfTrailingZeros(SymbolTable.MAX_SYMBOLS);

  private final TextHeap heap;
  private final SymbolTable symbols;
  private final Automaton automaton;
  private final LongConsumer memory;
  private final byte[] token = new byte[SymbolTable.TOKEN_BYTES];

  /** The next state by state and symbol, or 0 while it is not known. */
  private byte[] steps = {};

  /** The consumer is told of the bytes by which the scanner is about to grow. */
  public SymbolScanner(TextHeap heap, Automaton automaton, LongConsumer memory) {
    this.heap = heap;
    this.symbols = Objects.requireNonNullElse(heap.symbols, SymbolTable.EMPTY);
    this.automaton = automaton;
    this.memory = memory;
  }

  public boolean reads(TextHeap other) {
    return other == heap;
  }

  /**
   * The state after a text that is not empty. If a token ends within a code point it is {@link
   * Automaton#UNDECIDED}, although the decoded text may give an answer.
   */
  public int run(long reference) {
    if (reference >>> TextHeap.OFFSET_BITS == 0) {
      return step(Automaton.START, (int) reference - TextHeap.FIRST_SYMBOL);
    }
    byte[] codes = heap.chunk(reference);
    int header = TextHeap.header(codes, TextHeap.offset(reference));
    int at = TextHeap.offset(reference) + TextHeap.headerBytes(header);
    if ((header & 1) == 0) {
      return automaton.run(Automaton.START, codes, at, at + (header >>> 1));
    }
    int state = Automaton.START;
    for (int left = header >>> 1; left > 0 && state >= Automaton.START; ) {
      int first = codes[at];
      if (first >= 0 && first < SymbolTable.TOKEN_BYTES) {
        state = automaton.run(state, codes, at + 1, at + first + 2);
        left -= first + 1;
        at += first + 2;
      } else {
        int isLong = first >> 31;
        int longSymbol = (first & 0x7F) | (codes[at + 1] & 0xFF) << 7;
        int symbol = (longSymbol & isLong) | ((first - SymbolTable.TOKEN_BYTES) & ~isLong);
        state = step(state, symbol);
        left -= symbols.length(symbol);
        at += 1 - isLong;
      }
    }
    return state;
  }

  private int step(int state, int symbol) {
    int place = (state - Automaton.START) << SYMBOL_BITS | symbol;
    int next = place < steps.length ? steps[place] : 0;
    return next != 0 ? next : learn(state, symbol, place);
  }

  private int learn(int state, int symbol, int place) {
    if (place >= steps.length) {
      int length =
          Math.min(
              MAX_BYTES, Math.max(2 * steps.length, (state - Automaton.START + 1) << SYMBOL_BITS));
      memory.accept(length - (long) steps.length);
      steps = Arrays.copyOf(steps, length);
    }
    symbols.write(symbol, token, 0);
    int next = automaton.run(state, token, 0, symbols.length(symbol));
    steps[place] = (byte) next;
    return next;
  }
}
