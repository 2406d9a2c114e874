package io.kithdb.cli;

import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Keeps a command that serves clients alive. */
final class Lifetime {
  private Lifetime() {}

  /**
   * Says that the command is ready, and waits until its thread is interrupted. If the process is
   * ended first, as by Ctrl-C, that waits for some actions.
   */
  static void await(Runnable announce, Runnable... onExit) {
    Thread hook = new Thread(() -> List.of(onExit).forEach(Runnable::run), "kith-exit");
    Runtime.getRuntime().addShutdownHook(hook);
    announce.run();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }
}
