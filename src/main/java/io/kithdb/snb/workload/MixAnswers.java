package io.kithdb.snb.workload;

import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.Operation;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.update.Update;
import java.util.List;
import java.util.function.Consumer;

/** Performs the Interactive mix on one thread, and spells each operation as a validation line. */
public final class MixAnswers {
  private static final int UPDATES_A_SLICE = 2048;

  private final Mix mix;
  private final boolean isV2;
  private final Engine engine;
  private final Reads reads;
  private final boolean lenient;
  private final Consumer<String> lines;
  private final ReadChains chains;
  private long deletes;
  private long refused;

  public MixAnswers(
      Mix mix,
      Engine engine,
      Reads reads,
      QuerySelection selection,
      boolean lenient,
      Consumer<String> lines) {
    this.mix = mix;
    this.isV2 = mix.isV2();
    this.engine = engine;
    this.reads = reads;
    this.lenient = lenient;
    this.lines = lines;
    this.chains = new ReadChains(mix.recentIds(), selection, this::read);
  }

  /** Goes through at most so many updates. Without any, each row of parameters is answered once. */
  public void write(long updates, Consumer<String> notes) {
    if (updates == 0 || !mix.hasNext()) {
      perform(mix.readsOnly());
      return;
    }
    while (mix.hasNext() && mix.taken() < updates) {
      perform(mix.next(Math.min(UPDATES_A_SLICE, updates - mix.taken())));
    }
    if (deletes > 0) {
      notes.accept(
          "Left out "
              + deletes
              + " deletes, which a validation file of Interactive v1 cannot hold");
    }
    if (refused > 0) {
      notes.accept("Skipped " + refused + " refused updates");
    }
    mix.noteExpiredRows(notes);
    if (mix.hasNext()) {
      notes.accept("Stopped after " + updates + " updates; --max-updates gives another limit");
    }
  }

  private void perform(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.ScheduledRead read) {
        chains.follow(read, read(read.variant(), read.query()));
      } else if (step instanceof Step.Write write) {
        update(write.scheduled());
        write.turn().end();
      }
    }
  }

  private Object read(String variant, Query<?> query) {
    Operation.Read read =
        isV2 ? Operation.Read.interactiveV2(variant, query) : Operation.Read.interactive(query);
    Object result = engine.query(reads.standInFor(query), Engine.NO_LIMIT);
    lines.accept(read.line(read.rows(result)));
    return result;
  }

  private void update(ScheduledUpdate scheduled) {
    Update update = scheduled.update();
    if (!isV2 && !OperationNames.isInsert(update)) {
      deletes++;
      return;
    }
    try {
      engine.apply(update);
    } catch (UpdateRefusedException e) {
      if (!lenient) {
        throw scheduled.placing().apply(e);
      }
      refused++;
      return;
    }
    Operation.Modification modification =
        isV2
            ? Operation.Modification.ofV2(update, this::isPost)
            : Operation.Modification.of(update, this::isPost);
    lines.accept(modification.line());
  }

  private boolean isPost(long id) {
    return engine.query(
        graph -> !graph.messages().isComment(graph.messages().find(id)), Engine.NO_LIMIT);
  }
}
