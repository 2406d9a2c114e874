package io.kithdb.exec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MorselQueueTest {
  @Test
  void anIdleThreadTakesTheLaterHalfOfWhatIsLeft() {
    MorselQueue queue = new MorselQueue(1, 10, 2);
    assertEquals(
        List.of(1, 6, 7, 2, 8, 9, 4, 3, 5, -1, -1),
        IntStream.of(0, 1, 1, 0, 1, 1, 1, 0, 0, 0, 1).mapToObj(queue::take).toList());
  }

  @Test
  void droppedMorselsAreNotHandedOut() {
    MorselQueue queue = new MorselQueue(0, 10, 2);
    assertEquals(5, queue.take(1));
    queue.dropFrom(2);
    assertEquals(List.of(1, 0, -1, -1), IntStream.of(1, 0, 0, 1).mapToObj(queue::take).toList());
  }

  @Test
  void threadsTakeEachMorselOnce() throws InterruptedException {
    int count = 200_000;
    MorselQueue queue = new MorselQueue(0, count, 4);
    AtomicIntegerArray taken = new AtomicIntegerArray(count);
    List<Thread> threads = new ArrayList<>();
    for (int number = 0; number < 4; number++) {
      int thread = number;
      threads.add(
          new Thread(
              () ->
                  IntStream.generate(() -> queue.take(thread))
                      .takeWhile(morsel -> morsel >= 0)
                      .forEach(taken::incrementAndGet)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(count, IntStream.range(0, count).filter(morsel -> taken.get(morsel) == 1).count());
  }
}
