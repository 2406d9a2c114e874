package io.kithdb.cli;

import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.texts.LdbcTexts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which reads a command performs, and what answers them. */
final class ReadOptions {
  @Option(
      names = "--only",
      paramLabel = "QUERY",
      split = ",",
      description = "Only these reads, such as bi-2,bi-8a or ic-14,is. Updates still apply.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--cypher",
      paramLabel = "DIR",
      description =
          "Answer each read from the Cypher text in this folder that has LDBC's name for it.")
  @Nullable Path cypher;

  QuerySelection selection() {
    return only.isEmpty() ? QuerySelection.ALL : new QuerySelection(only);
  }

  Reads reads() {
    return cypher == null ? Reads.BUILT_IN : LdbcTexts.in(cypher)::standInFor;
  }
}
