package io.kithdb.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the shell completion script. */
@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh: source <(kith completion)")
final class CompletionCommand extends BaseCommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("kith", spec.root().commandLine()));
    return 0;
  }
}
