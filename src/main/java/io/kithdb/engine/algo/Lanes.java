package io.kithdb.engine.algo;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The scratch space of parallel loops: one state for each thread that takes part, made when it is
 * first needed. An algorithm whose states are large bounds its memory by having fewer lanes than
 * there are threads.
 */
final class Lanes<S> {
  private final AtomicReferenceArray<S> states;
  private final Supplier<S> make;

  Lanes(int count, Supplier<S> make) {
    this.states = new AtomicReferenceArray<>(count);
    this.make = make;
  }

  /** As many lanes as fit in some bytes, but at least one and at most one for each thread. */
  static <S> Lanes<S> within(AlgorithmRun run, long bytes, long bytesEach, Supplier<S> make) {
    return new Lanes<>(
        (int) Math.max(1, Math.min(run.parallelism(), bytes / Math.max(1, bytesEach))), make);
  }

  int count() {
    return states.length();
  }

  S get(int lane) {
    S state = states.get(lane);
    if (state == null) {
      state = make.get();
      states.set(lane, state);
    }
    return state;
  }

  /** The states that have been made. */
  List<S> made() {
    return IntStream.range(0, count()).mapToObj(states::get).filter(Objects::nonNull).toList();
  }
}
