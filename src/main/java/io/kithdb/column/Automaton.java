package io.kithdb.column;

/** A finite automaton that reads texts in UTF-8. It never leaves a state below {@link #START}. */
public interface Automaton {
  int REJECTED = 1;
  int ACCEPTED = 2;

  /** The automaton cannot tell, or the bytes ended within a code point. */
  int UNDECIDED = 3;

  int START = 4;

  /** Every state is below this. */
  int MAX_STATES = 128;

  /** The state after some bytes, which start with a whole code point. */
  int run(int state, byte[] text, int from, int to);
}
