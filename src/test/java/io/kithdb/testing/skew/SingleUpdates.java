package io.kithdb.testing.skew;

import io.kithdb.Kith;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.update.AddMembership;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.Update;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** The single updates whose cost must not follow the length of a list. */
public final class SingleUpdates {
  private SingleUpdates() {}

  /**
   * Actions by name, for a graph that was built with a spare entry for each turn. Run all the turns
   * of one before the next. Together they leave as many entries as they found.
   */
  public static Map<String, IntConsumer> of(Skew shape, Kith db, int entries, int turns) {
    Map<String, IntConsumer> actions = new LinkedHashMap<>();
    actions.put(
        "a refused duplicate",
        turn -> refuse(db, shape.insert(0, shape.victim(entries, turn, turns))));
    actions.put("a refused insert", turn -> refuse(db, shape.insert(0, entries), Skew.MISFIT));
    actions.put(
        "a refused delete",
        turn ->
            refuse(
                db,
                shape.delete(shape.victim(entries, shape == Skew.DEEP_THREAD ? 0 : turn, turns)),
                Skew.MISFIT));
    actions.put("an insert", turn -> change(db, shape.insert(0, entries + turn)));
    actions.put(
        "a delete", turn -> change(db, shape.delete(shape.victim(entries + turns, turn, turns))));
    actions.put(
        "joining and leaving a hub",
        turn -> {
          change(db, new AddMembership(0, 0, Instant.EPOCH));
          change(db, new RemoveMembership(0, 0));
        });
    return actions;
  }

  /** Commits an update, which must have an effect. */
  public static void change(Kith db, Update update) {
    if (!db.apply(update).changed()) {
      throw new AssertionError(update + " changed nothing");
    }
  }

  /** Commits updates, of which the last must be refused. */
  public static void refuse(Kith db, Update... updates) {
    try {
      db.applyAll(List.of(updates));
    } catch (UpdateRefusedException refusal) {
      if (refusal.index() != updates.length - 1) {
        throw refusal;
      }
      return;
    }
    throw new AssertionError(List.of(updates) + " was not refused");
  }
}
