package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Limit;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.SchemaRule;
import io.kithdb.value.ValueException;
import java.util.List;

/** Why the change at hand does not fit. Its transaction adds which change that is. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;
  private final long id;

  Refusal(Reason reason, long id, String problem) {
    super(problem, null, false, false);
    this.reason = reason;
    this.id = id;
  }

  /** The refusal of a change with which a limit is passed. */
  public static Refusal of(Limit.ExceededException exceeded, Change change) {
    return new Refusal(Reason.LIMIT, idOf(change), String.valueOf(exceeded.getMessage()));
  }

  /** The refusal of a value that no property can have. */
  public static Refusal ofValue(String property, ValueException cause) {
    return new Refusal(Reason.INVALID, NONE, "for " + property + ", " + cause.getMessage());
  }

  /** The same refusal, with the name of the constraint that causes it. */
  Refusal against(SchemaRule rule) {
    return new Refusal(reason, id, getMessage() + ", against the constraint " + rule.name());
  }

  /** What the caller of a statement gets, who never saw its changes. */
  UpdateRefusedException ofStatement() {
    return new UpdateRefusedException(String.valueOf(getMessage()), 0, reason, id);
  }

  /** What the caller gets for the change at an index. */
  public UpdateRefusedException at(List<? extends Change> changes, int index) {
    String position =
        changes.size() == 1 ? "" : "update " + (index + 1) + " of " + changes.size() + ": ";
    return new UpdateRefusedException(
        position + "cannot " + describe(changes.get(index)) + ": " + getMessage(),
        index,
        reason,
        id);
  }

  /** The last of some changes that names the refusal's id, or else the last of all. */
  int culpritAmong(List<? extends Change> changes) {
    int index = changes.size() - 1;
    while (index >= 0 && idOf(changes.get(index)) != id) {
      index--;
    }
    return index < 0 ? changes.size() - 1 : index;
  }

  private static long idOf(Change change) {
    if (change instanceof Change.AddNode node) {
      return node.id();
    } else if (change instanceof Change.EditNode node) {
      return node.id();
    } else if (change instanceof Change.RemoveNode node) {
      return node.id();
    } else if (change instanceof DynamicChange dynamic) {
      ElementId element = dynamic.element();
      return element == null ? NONE : element.id();
    }
    return change instanceof Change.AddEdge edge
        ? edge.toId()
        : ((Change.RemoveEdge) change).toId();
  }

  /** Names a change by its ids, without its texts. */
  private static String describe(Change change) {
    if (change instanceof Change.AddNode node) {
      return "add " + node.type().label() + " " + node.id();
    } else if (change instanceof Change.EditNode node) {
      return "edit " + node.type().label() + " " + node.id();
    } else if (change instanceof Change.AddEdge edge) {
      return "add " + edge.edge().describe(edge.fromId(), edge.toType(), edge.toId());
    } else if (change instanceof DynamicChange dynamic) {
      return describeDynamic(dynamic);
    }
    return change instanceof Change.RemoveNode node
        ? "remove " + node.type().label() + " " + node.id()
        : "remove an edge";
  }

  private static String describeDynamic(DynamicChange change) {
    if (change instanceof DynamicChange.AddRule added) {
      return "create the " + added.rule().noun() + " " + added.rule().name();
    } else if (change instanceof DynamicChange.DropRule dropped) {
      return "drop " + dropped.name();
    }
    boolean creates =
        change instanceof DynamicChange.CreateNode
            || change instanceof DynamicChange.CreateRelationship;
    return (creates
            ? "add "
            : change instanceof DynamicChange.DeleteElement ? "remove " : "change ")
        + change.element();
  }
}
