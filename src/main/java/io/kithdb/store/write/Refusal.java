package io.kithdb.store.write;

import io.kithdb.schema.Change;

/** Why the change at hand does not fit. Its transaction adds which change that is. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String problem) {
    super(problem, null, false, false);
  }

  /** Names a change by its ids, without its texts. */
  static String describe(Change change) {
    if (change instanceof Change.AddNode node) {
      return "add " + node.type().label() + " " + node.id();
    } else if (change instanceof Change.EditNode node) {
      return "edit " + node.type().label() + " " + node.id();
    } else if (change instanceof Change.AddEdge edge) {
      return "add " + describe(edge);
    }
    return "apply " + change;
  }

  private static String describe(Change.AddEdge edge) {
    String from = edge.edge().from().label() + " " + edge.fromId();
    String to = edge.toType().label() + " " + edge.toId();
    return switch (edge.edge()) {
      case FRIENDSHIP -> "the friendship of persons " + edge.fromId() + " and " + edge.toId();
      case MEMBERSHIP -> "the membership of " + to + " in " + from;
      case LIKE -> "the like of " + to + " by " + from;
      default -> "the edge from " + from + " to " + to;
    };
  }
}
