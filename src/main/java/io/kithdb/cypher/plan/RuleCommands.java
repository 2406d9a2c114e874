package io.kithdb.cypher.plan;

import io.kithdb.column.LongColumn;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.syntax.RuleCommand;
import io.kithdb.cypher.syntax.Term;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.write.WriteSummary;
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
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.List;

/** Makes and drops indexes and constraints. */
final class RuleCommands {
  /** So many changed rows are looked at under the writer's lock. */
  private static final int FEW_ROWS = 4 * LongColumn.PAGE_ROWS;

  private static final int MAX_ROUNDS = 8;

  private RuleCommands() {}

  static WriteSummary run(RuleCommand command, Bindings bindings, Graph graph) {
    WriteAccess database = graph instanceof VersionedGraph own ? own.writes() : null;
    WriteSummary summary = new WriteSummary();
    if (database == null) {
      throw Statement.notAllowedToWrite(command.at());
    } else if (command instanceof RuleCommand.CreateRule create) {
      SchemaRule rule =
          create.rule().isFullText() ? FullTextOptions.apply(create, bindings) : create.rule();
      create(
          rule.named(nameOf(command, rule.name(), bindings)),
          create.ifMissing(),
          database,
          graph.workers(),
          summary);
    } else {
      RuleCommand.RemoveRule remove = (RuleCommand.RemoveRule) command;
      String name = nameOf(command, remove.name(), bindings);
      summary.commit = database.write(pending -> remove(name, remove, pending, summary));
    }
    return summary;
  }

  private static String nameOf(RuleCommand command, String written, Bindings bindings) {
    Term.Parameter parameter = command.parameter();
    if (parameter == null) {
      return written;
    } else if (bindings.parameters().get(parameter.name()) instanceof String name
        && !name.isEmpty()) {
      return name;
    }
    throw parameter
        .at()
        .error("the name $" + parameter.name() + " must be a string that is not empty");
  }

  private static void create(
      SchemaRule rule,
      boolean ifMissing,
      WriteAccess database,
      Workers workers,
      WriteSummary summary) {
    RuleBuild build = new RuleBuild(rule, workers);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Version version = database.current();
      if ((ifMissing && exists(rule, version)) || build.follow(version) <= FEW_ROWS) {
        break;
      }
    }
    summary.commit =
        database.write(
            pending -> {
              if (!ifMissing || !exists(rule, pending.version())) {
                pending.addRule(build);
                summary.constraintsAdded = rule.kind().isConstraint() ? 1 : 0;
                summary.indexesAdded = 1 - summary.constraintsAdded;
              }
            });
  }

  /**
   * An index of the same name does not stand in for a constraint, but a constraint's index does for
   * an index.
   */
  private static boolean exists(SchemaRule wanted, Version version) {
    return version.dynamic().schema().rules().stream()
        .anyMatch(
            rule ->
                wanted.kind().isConstraint()
                    ? rule.kind().isConstraint()
                        && (rule.name().equals(wanted.name()) || rule.isEquivalentTo(wanted))
                    : (rule.kind().hasIndex() || rule.isFullText())
                        && (rule.name().equals(wanted.name())
                            || (rule.coversSameAs(wanted)
                                && rule.isFullText() == wanted.isFullText())));
  }

  private static void remove(
      String name, RuleCommand.RemoveRule command, PendingCommit pending, WriteSummary summary) {
    DynamicSchema schema = pending.version().dynamic().schema();
    SchemaRule rule = schema.rule(name);
    if (rule != null && rule.kind().isConstraint() == command.isConstraint()) {
      pending.applyAll(List.of(new DynamicChange.DropRule(rule.name())));
      summary.constraintsRemoved = command.isConstraint() ? 1 : 0;
      summary.indexesRemoved = 1 - summary.constraintsRemoved;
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
                  + Texts.quote(name)
                  + Spelling.hintOrAll(
                      name, schema.rules().stream().map(SchemaRule::name).toList()));
    }
  }
}
