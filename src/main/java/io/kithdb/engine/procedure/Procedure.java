package io.kithdb.engine.procedure;

import io.kithdb.engine.model.StoredGraph;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives rows that no pattern could match. */
public interface Procedure {
  /** What a plan calls it. */
  String name();

  /** The names of its columns. */
  List<String> outputs();

  /** Its rows, each with a value for every column. */
  Stream<List<@Nullable Object>> call(StoredGraph graph);
}
