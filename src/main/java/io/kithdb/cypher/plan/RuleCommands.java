package io.kithdb.cypher.plan;

import io.kithdb.column.LongColumn;
import io.kithdb.cypher.syntax.RuleCommand;
import io.kithdb.cypher.syntax.Spelling;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Workers;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.Version;
import io.kithdb.store.view.VersionedGraph;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.RuleBuild;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.value.Texts;
import java.util.List;

/** Makes and drops indexes and constraints. */
final class RuleCommands {
  /** So many changed rows are looked at under the writer's lock. */
  private static final int FEW_ROWS = 4 * LongColumn.PAGE_ROWS;

  private static final int MAX_ROUNDS = 8;

  private RuleCommands() {}

  static void run(RuleCommand command, Graph graph) {
    WriteAccess database = graph instanceof VersionedGraph own ? own.writes() : null;
    if (database == null) {
      throw command
          .at()
          .error(
              "this statement writes; run it with Kith.execute, or on the command line with --write");
    } else if (command instanceof RuleCommand.CreateRule create) {
      create(create, database, graph.workers());
    } else {
      database.write(pending -> remove((RuleCommand.RemoveRule) command, pending));
    }
  }

  private static void create(
      RuleCommand.CreateRule command, WriteAccess database, Workers workers) {
    RuleBuild build = new RuleBuild(command.rule(), workers);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Version version = database.current();
      if (isNeedless(command, version) || build.follow(version) <= FEW_ROWS) {
        break;
      }
    }
    database.write(
        pending -> {
          if (!isNeedless(command, pending.version())) {
            pending.addRule(build);
          }
        });
  }

  private static boolean isNeedless(RuleCommand.CreateRule command, Version version) {
    SchemaRule wanted = command.rule();
    return command.ifMissing()
        && version.dynamic().schema().rules().stream()
            .anyMatch(
                rule ->
                    rule.name().equals(wanted.name())
                        || rule.isEquivalentTo(wanted)
                        || (!wanted.kind().isConstraint()
                            && rule.kind().hasIndex()
                            && rule.coversSameAs(wanted)));
  }

  private static void remove(RuleCommand.RemoveRule command, PendingCommit pending) {
    DynamicSchema schema = pending.version().dynamic().schema();
    SchemaRule rule = schema.rule(command.name());
    if (rule != null && rule.kind().isConstraint() == command.isConstraint()) {
      pending.applyAll(List.of(new DynamicChange.DropRule(rule.name())));
    } else if (rule != null) {
      throw command
          .at()
          .error(
              Texts.quote(rule.name())
                  + " is "
                  + (command.isConstraint()
                      ? "an index; write DROP INDEX"
                      : "a constraint; write DROP CONSTRAINT"));
    } else if (!command.ifPresent()) {
      throw command
          .at()
          .error(
              "there is no "
                  + (command.isConstraint() ? "constraint " : "index ")
                  + Texts.quote(command.name())
                  + Spelling.hintOrAll(
                      command.name(), schema.rules().stream().map(SchemaRule::name).toList()));
    }
  }
}
