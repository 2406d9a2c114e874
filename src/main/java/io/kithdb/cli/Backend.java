package io.kithdb.cli;

import io.kithdb.LoadListener;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.answers.Engine;
import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Another place than this JVM's heap for {@code query}, {@code validate} and {@code run} to load
 * their data. The picocli options of an implementation, of which it needs at least one, are added
 * to those commands.
 */
public interface Backend {
  /** Loads a data set. The command closes the engine. */
  Engine load(Request request);

  /** Refuses a query that its engines do not answer, before any time goes into loading. */
  void requireAnswerable(Query<?> query);

  /** Says in the help of the program and its commands what differs on this backend. */
  void describe(CommandSpec program);

  /**
   * What the command line says about the data.
   *
   * @param updates where the updates are, if not beside the snapshot
   * @param until the last day whose batch is applied as part of loading; null for none
   * @param listener told of the progress of loading, and of each batch that is applied
   */
  record Request(
      Path data,
      @Nullable Path updates,
      @Nullable LocalDate until,
      int threads,
      boolean lenient,
      InputOptions inputOptions,
      LoadListener listener) {}
}
