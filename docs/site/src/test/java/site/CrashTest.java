package site;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Kills the site while 16 clients are writing. */
@Timeout(300)
class CrashTest {
  private static final int CLIENTS = 16;
  private static final int LEAST_ROUNDS = 8;

  @Test
  void everyAcknowledgedChangeSurvives(@TempDir Path folder) throws Exception {
    List<Client> clients = new ArrayList<>();
    List<Future<Void>> runs = new ArrayList<>();
    CountDownLatch busy = new CountDownLatch(CLIENTS);
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try (RunningSite site = new RunningSite(folder)) {
      for (int i = 0; i < CLIENTS; i++) {
        Client client = new Client(site, site.signUp("reader" + i + "@example.org"));
        clients.add(client);
        runs.add(threads.submit(() -> playUntilKilled(client, busy)));
      }
      busy.await();
      for (Future<Void> run : runs) {
        if (run.isDone()) {
          run.get(); // Throws what stopped it before the kill.
        }
      }
    } finally {
      threads.shutdown();
    }
    for (Future<Void> run : runs) {
      assertInstanceOf(
          IOException.class, assertThrows(ExecutionException.class, run::get).getCause());
    }

    try (RunningSite restarted = new RunningSite(folder)) {
      for (Client client : clients) {
        client.assertNothingLost(restarted);
        client.assertTiesKept(restarted);
      }
      long newcomer = restarted.signUp("newcomer@example.org");
      clients.forEach(client -> assertTrue(newcomer > client.highestPersonId()));
    }
  }

  private static Void playUntilKilled(Client client, CountDownLatch busy) throws Exception {
    try {
      for (int round = 0; round < LEAST_ROUNDS; round++) {
        client.playRound();
      }
    } finally {
      busy.countDown();
    }
    while (true) {
      client.playRound();
    }
  }
}
