package io.kithdb.cli;

import io.kithdb.snb.workload.ParameterFolder;
import io.kithdb.snb.workload.Workload;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command that performs the reads of a workload, or some of them. */
abstract class WorkloadCommand extends EngineCommand {
  @Mixin ReadOptions readOptions = new ReadOptions();

  /** Opens parameter files. Without a scale factor, that in the path of the data counts. */
  final ParameterFolder parameterFolder(Path named, @Nullable BigDecimal scale) {
    return new ParameterFolder(
        named, statedScale(scale), readOptions.selection(), inputOptions(), this::note);
  }

  /** BI, unless one of some options that only Interactive has was given. */
  final Workload preferredWorkload(List<String> interactiveOptions) {
    return interactiveOptions.stream()
            .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)
        ? Workload.INTERACTIVE
        : Workload.BI;
  }
}
