package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.check.Union;
import io.kithdb.cypher.check.WriteClause;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.write.RowUpdate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a clause may read and write of the graph, by the names of labels, types and properties. */
final class Effects {
  private final Set<Touch> reads = new HashSet<>();
  private final Set<Touch> writes = new HashSet<>();

  /** Whether a value may be a node or a relationship. */
  private final Predicate<Expr> mayBeElement;

  private boolean deletes;

  Effects(Clause clause, Predicate<Expr> mayBeElement) {
    this.mayBeElement = mayBeElement;
    add(clause);
  }

  boolean deletes() {
    return deletes;
  }

  boolean readsKey(String key) {
    return overlaps(reads, new Touch(Aspect.PROPERTY, key));
  }

  boolean readsLabel(String label) {
    return overlaps(reads, new Touch(Aspect.LABEL, label));
  }

  /** Whether it may matter to another clause if this one runs before it or after it. */
  boolean disturbs(Effects other) {
    if (deletes) {
      return other.deletes || !other.reads.isEmpty() || !other.writes.isEmpty();
    }
    for (Touch write : writes) {
      if (overlaps(other.reads, write)
          || ((write.aspect == Aspect.PROPERTY || write.aspect == Aspect.LABEL)
              && overlaps(other.writes, write))) {
        return true;
      }
    }
    return false;
  }

  private static boolean overlaps(Set<Touch> touches, Touch touch) {
    return touch.name == null
        ? touches.stream().anyMatch(each -> each.aspect == touch.aspect)
        : touches.contains(touch) || touches.contains(new Touch(touch.aspect, null));
  }

  private void add(Clause clause) {
    if (clause instanceof Clause.Call call) {
      add(call.query());
      return;
    } else if (clause instanceof Clause.Match match) {
      match.patterns().forEach(this::add);
    } else if (clause instanceof Clause.Yielded) {
      Stream.of(Aspect.values()).forEach(aspect -> reads.add(new Touch(aspect, null)));
    } else if (clause instanceof Clause.Writes write) {
      if (write.what() instanceof WriteClause.WritingCall called) {
        add(called.call());
        return;
      } else if (write.what() instanceof WriteClause.MergeClause merge) {
        add(merge.match());
        Stream.of(merge.creation(), merge.onCreate(), merge.onMatch())
            .flatMap(List::stream)
            .forEach(this::add);
      } else {
        ((WriteClause.RowUpdates) write.what()).updates().forEach(this::add);
      }
    }
    clause.expressions().forEach(this::add);
  }

  private void add(Union query) {
    query.branches().forEach(branch -> branch.clauses().forEach(this::add));
  }

  /** A new node can only match beside a new relationship, or where a pattern needs none. */
  private void add(PathPattern pattern) {
    boolean needsRelationship = !pattern.connections().isEmpty();
    for (PathPattern.Connection connection : pattern.connections()) {
      if (connection instanceof PathPattern.Relationship step) {
        needsRelationship &= step.length() == null;
        step.types().forEach(type -> reads.add(new Touch(Aspect.NEW_RELATIONSHIP, type)));
        step.properties().keySet().forEach(key -> reads.add(new Touch(Aspect.PROPERTY, key)));
        if (step.types().isEmpty()) {
          reads.add(new Touch(Aspect.NEW_RELATIONSHIP, null));
        }
      } else {
        needsRelationship = false;
        add(((PathPattern.QuantifiedPart) connection).body());
      }
    }
    for (PathPattern.Node node : pattern.nodes()) {
      node.labels().forEach(label -> reads.add(new Touch(Aspect.LABEL, label)));
      if (!needsRelationship && !node.bound()) {
        reads.add(
            new Touch(Aspect.NEW_NODE, node.labels().isEmpty() ? null : node.labels().get(0)));
      }
    }
  }

  private void add(RowUpdate update) {
    if (update instanceof RowUpdate.MakeNode node) {
      writes.add(new Touch(Aspect.NEW_NODE, ""));
      node.labels().forEach(label -> writes.add(Touch.of(Aspect.NEW_NODE, label)));
    } else if (update instanceof RowUpdate.MakeRelationship relationship) {
      writes.add(Touch.of(Aspect.NEW_RELATIONSHIP, relationship.type()));
    } else if (update instanceof RowUpdate.PutProperty put) {
      writes.add(Touch.of(Aspect.PROPERTY, put.key()));
    } else if (update instanceof RowUpdate.PutLabels put) {
      put.labels().forEach(label -> writes.add(Touch.of(Aspect.LABEL, label)));
    } else if (update instanceof RowUpdate.PutProperties put) {
      if (!put.replaces() && put.values() instanceof Expr.MapOf map) {
        map.keys().forEach(key -> writes.add(new Touch(Aspect.PROPERTY, key)));
      } else {
        writes.add(new Touch(Aspect.PROPERTY, null));
      }
      read(put.values(), new Touch(Aspect.PROPERTY, null));
    }
    deletes |= update instanceof RowUpdate.Deletion;
  }

  private void add(Expr expr) {
    if (expr instanceof Expr.Subquery subquery) {
      add((Union) subquery.query());
    } else if (expr instanceof Expr.Property property) {
      read(property.subject(), new Touch(Aspect.PROPERTY, property.key()));
    } else if (expr instanceof Expr.Index item) {
      read(item.subject(), Touch.of(Aspect.PROPERTY, item.index()));
    } else if (expr instanceof Expr.MapProjection map && map.all()) {
      read(map.subject(), new Touch(Aspect.PROPERTY, null));
    } else if (expr instanceof Expr.UserCall call) {
      call.arguments()
          .forEach(
              argument -> {
                read(argument, new Touch(Aspect.PROPERTY, null));
                read(argument, new Touch(Aspect.LABEL, null));
              });
    } else if (expr instanceof Expr.HasLabel test) {
      reads.add(new Touch(Aspect.LABEL, test.label().isEmpty() ? null : test.label()));
    } else if (expr instanceof Expr.Call call && call.function() == Function.LABELS) {
      reads.add(new Touch(Aspect.LABEL, null));
    } else if (expr instanceof Expr.Call call
        && (call.function() == Function.KEYS || call.function() == Function.PROPERTIES)) {
      read(call.arguments().get(0), new Touch(Aspect.PROPERTY, null));
    }
    Exprs.children(expr).forEach(this::add);
  }

  private void read(Expr subject, Touch touch) {
    if (mayBeElement.test(subject)) {
      reads.add(touch);
    }
  }

  private enum Aspect {
    NEW_NODE,
    NEW_RELATIONSHIP,
    LABEL,
    PROPERTY
  }

  /** Without a name, it may be any. Every new node has the empty name beside its labels. */
  private record Touch(Aspect aspect, @Nullable String name) {
    static Touch of(Aspect aspect, Expr name) {
      return new Touch(
          aspect,
          name instanceof Expr.Literal literal && literal.value() instanceof String known
              ? known
              : null);
    }
  }
}
