package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.cli.shell.Format;
import io.kithdb.cli.shell.Settings;
import io.kithdb.graph.KithException;
import io.kithdb.server.explorer.ExploredGraph;
import io.kithdb.server.explorer.ExplorerServer;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Serves the explorer's page until the process is ended, or its thread interrupted. */
@Command(name = "explore", description = "Query and draw the graph on a page in your browser.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ExploreCommand extends StatementCommand {
  /** A browser keeps the page's history for one port, so the same is tried each time. */
  private static final int USUAL_PORT = 7480;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port at 127.0.0.1; 0 for any free one. Default: 7480 if it is free.")
  @Nullable Integer port;

  @Mixin TimeoutOption limit = new TimeoutOption();

  @Override
  public Integer call() {
    if (port != null && (port < 0 || port > 0xFFFF)) {
      throw new IllegalArgumentException("--port must be from 0 to 65535: " + port);
    }
    Settings settings = settings(Format.TABLE, limit.timeout());
    // Without this the JDK's server holds each small answer back for 40 ms.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    try (Kith db = open();
        ExplorerServer explorer =
            listen(
                new ExploredGraph(
                    name(),
                    db,
                    writes,
                    conventions,
                    settings.timeout(),
                    text -> settings.prepare(text, false)))) {
      Lifetime.await(() -> announce(explorer), explorer::close, db::close);
    }
    return 0;
  }

  private String name() {
    Path whole = data.toAbsolutePath().normalize();
    return Objects.requireNonNullElse(whole.getFileName(), whole).toString();
  }

  private ExplorerServer listen(ExploredGraph graph) {
    try {
      try {
        return new ExplorerServer(graph, port != null ? port : USUAL_PORT);
      } catch (BindException e) {
        if (port != null) {
          throw e;
        }
        return new ExplorerServer(graph, 0);
      }
    } catch (IOException e) {
      throw new KithException(
          "cannot listen at 127.0.0.1" + (port != null ? ":" + port : "") + ": " + e.getMessage(),
          e);
    }
  }

  private void announce(ExplorerServer explorer) {
    err()
        .println(
            "Open this address in a browser. Whoever has it can "
                + (writes ? "read and change" : "read")
                + " the graph. Ctrl-C stops.");
    err().flush();
    out().println(explorer.address());
    out().flush();
  }
}
