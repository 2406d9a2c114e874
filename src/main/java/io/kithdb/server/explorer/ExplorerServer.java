package io.kithdb.server.explorer;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Serves the page for one database at the loopback address, until it is closed. It does not close
 * the database.
 */
public final class ExplorerServer implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "kith-explorer");
            thread.setDaemon(true);
            return thread;
          });
  private final PageFiles files = new PageFiles();
  private final RunningCalls running = new RunningCalls();
  private final Admission admission;
  private final PageCalls calls;

  /**
   * Starts to listen.
   *
   * @param port 0 for one that the system picks
   * @throws BindException if the port is taken
   */
  public ExplorerServer(ExploredGraph graph, int port) throws IOException {
    this.server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    this.admission = new Admission(server.getAddress().getPort());
    this.calls = new PageCalls(graph, running);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /** The address of the page. Whoever has it can query the database. */
  public URI address() {
    return admission.address();
  }

  /** Stops the queries that are running, and waits for their threads. */
  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    try {
      threads.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void handle(HttpExchange http) throws IOException {
    PageExchange exchange = new PageExchange(http);
    try {
      admission.checkHost(http.getRequestHeaders());
      String path = http.getRequestURI().getRawPath();
      if (path.startsWith("/api/")) {
        admission.checkCaller(http.getRequestHeaders());
        exchange.require("POST");
        calls.answer(path.substring("/api/".length()), exchange);
      } else {
        exchange.require("GET");
        files.send(path, exchange);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      exchange.fail(CallFailure.of(e));
    }
  }
}
