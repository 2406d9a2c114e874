package io.kithdb.column;

import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs an automaton over the texts of a heap without decoding them, for one thread. It remembers
 * where each symbol leads from each state, so a whole word takes one step.
 */
public final class SymbolScanner {
  /** The most memory that a scanner takes. */
  public static final int MAX_BYTES = Automaton.MAX_STATES * SymbolTable.MAX_SYMBOLS;

  private final TextHeap heap;
  private final SymbolTable symbols;
  private final Automaton automaton;
  private final LongConsumer memory;
  private final byte[] token = new byte[SymbolTable.TOKEN_BYTES];

  /** The next state by state and symbol, or 0 while it is not known. */
  private final byte[] @Nullable [] steps = new byte[Automaton.MAX_STATES][];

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
      return reference < TextHeap.FIRST_SYMBOL
          ? Automaton.START
          : step(
              Automaton.START, stepsFrom(Automaton.START), (int) reference - TextHeap.FIRST_SYMBOL);
    }
    byte[] codes = heap.chunk(reference);
    int header = TextHeap.header(codes, TextHeap.offset(reference));
    int at = TextHeap.offset(reference) + TextHeap.headerBytes(header);
    if ((header & 1) == 0) {
      return automaton.run(Automaton.START, codes, at, at + (header >>> 1));
    }
    return run(codes, at, header >>> 1);
  }

  private int run(byte[] codes, int from, int length) {
    int state = Automaton.START;
    byte[] known = stepsFrom(state);
    for (int at = from, left = length; left > 0; ) {
      int first = codes[at];
      int next;
      if ((first & -SymbolTable.TOKEN_BYTES) == 0) {
        next = automaton.run(state, codes, at + 1, at + first + 2);
        left -= first + 1;
        at += first + 2;
      } else {
        int isLong = first >> 31;
        int longSymbol = (first & 0x7F) | (codes[at + 1] & 0xFF) << 7;
        int symbol = (longSymbol & isLong) | ((first - SymbolTable.TOKEN_BYTES) & ~isLong);
        next = step(state, known, symbol);
        left -= symbols.length(symbol);
        at += 1 - isLong;
      }
      // Most words leave the state as it is. With a branch, the next word need not wait for this.
      if (next != state) {
        if (next < Automaton.START) {
          return next;
        }
        state = next;
        known = stepsFrom(state);
      }
    }
    return state;
  }

  private byte[] stepsFrom(int state) {
    byte[] known = steps[state];
    if (known == null) {
      memory.accept(symbols.size());
      known = new byte[symbols.size()];
      steps[state] = known;
    }
    return known;
  }

  private int step(int state, byte[] known, int symbol) {
    int next = known[symbol];
    return next != 0 ? next : learn(state, known, symbol);
  }

  private int learn(int state, byte[] known, int symbol) {
    symbols.write(symbol, token, 0);
    known[symbol] = (byte) automaton.run(state, token, 0, symbols.length(symbol));
    return known[symbol];
  }
}
