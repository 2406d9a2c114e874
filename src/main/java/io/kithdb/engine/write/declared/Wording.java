package io.kithdb.engine.write.declared;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.NodeType;
import io.kithdb.value.NodeValue;
import io.kithdb.value.RelationshipValue;

/** Names elements and rules in the refusals of a statement. */
final class Wording {
  private Wording() {}

  /** Such as "post 17", or "a new post" while it has no id. */
  static String of(NodeValue node) {
    NodeType kind = DeclaredRules.kindOf(node);
    if (kind == null) {
      return "the node " + node.elementId();
    }
    long id = idOf(node);
    return id == NONE ? "a new " + kind.label() : kind.label() + " " + id;
  }

  static String of(RelationshipValue relationship) {
    return "the "
        + relationship.type()
        + " relationship from "
        + of(relationship.start())
        + " to "
        + of(relationship.end());
  }

  /** The id of a declared node, even of a deleted one; none if it has not been given yet. */
  static long idOf(NodeValue node) {
    return node instanceof NewNode created
        ? created.id()
        : node instanceof StoredNode stored
            ? stored.graph().version().rows(stored.table()).ids().get(stored.row())
            : NONE;
  }

  static String pattern(Link link) {
    return "(:" + link.from() + ")-[:" + link.type() + "]->(:" + link.to() + ")";
  }

  /** The pattern of a key, for one kind of the nodes that hold it. */
  static String pattern(Link link, NodeType holder, NodeType target) {
    return "(:"
        + holder.name()
        + ")"
        + (link.pointsAtHolder() ? "<-[:" + link.type() + "]-" : "-[:" + link.type() + "]->")
        + "(:"
        + target.name()
        + ")";
  }

  /** The refusal of a statement that would leave something wrong with a node. */
  static UpdateRefusedException refusal(
      UpdateRefusedException.Reason reason, NodeValue node, String message) {
    return new UpdateRefusedException(message, 0, reason, idOf(node));
  }

  static UpdateRefusedException invalid(NodeValue node, String message) {
    return refusal(UpdateRefusedException.Reason.INVALID, node, message);
  }
}
