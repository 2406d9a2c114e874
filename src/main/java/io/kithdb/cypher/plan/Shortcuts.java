package io.kithdb.cypher.plan;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKind;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.path.Paths;
import io.kithdb.schema.Attribute;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Simplifies a pattern, mostly by the columns in which the store has already followed parts of it.
 */
final class Shortcuts {
  private static final Link REPLY_OF = Link.of(Attribute.MESSAGE_PARENT);

  /** Two links in a row, and the one that skips the node between them. */
  private static final List<Contraction> CONTRACTIONS =
      List.of(
          new Contraction(Link.THREAD_ROOT, Link.of(Attribute.MESSAGE_FORUM), Link.THREAD_FORUM),
          new Contraction(
              Link.of(Attribute.PERSON_CITY), Link.of(Attribute.PLACE_PARENT), Link.HOME_COUNTRY));

  /** The longest fixed length that is matched as single relationships. */
  private static final int MAX_UNROLLED = 4;

  private Shortcuts() {}

  /** Writes a short hop of one fixed length, whose relationships nobody reads, as single hops. */
  static void unroll(Pattern pattern, Needs later, Planning planning) {
    BitSet read = pattern.read(later, Set.of());
    for (PatternEdge hop : List.copyOf(pattern.hops)) {
      Length length = hop.length();
      if (length == null
          || length.min() != length.max()
          || length.min() < 1
          || length.min() > MAX_UNROLLED
          || read.get(hop.slot())) {
        continue;
      }
      pattern.hops.remove(hop);
      for (int step = 1, near = hop.left(); step <= length.min(); step++) {
        int far = step == length.min() ? hop.right() : planning.newSlot("_via");
        pattern.nodes.putIfAbsent(far, NodeKinds.ANY);
        pattern.hops.add(
            new PatternEdge(
                near,
                far,
                planning.newSlot("_step"),
                hop.routes(),
                null,
                hop.undirected(),
                hop.clause()));
        near = far;
      }
    }
  }

  /** The bound slots are those from before the pattern. */
  static void apply(Pattern pattern, BitSet bound, Needs later) {
    for (int i = 0; i < pattern.hops.size(); i++) {
      PatternEdge hop = pattern.hops.get(i);
      if (climbsToRoot(hop, pattern)) {
        pattern.hops.set(i, toRoot(hop, pattern));
        pattern.tests.replaceAll(test -> readFromMessage(test, hop, pattern.model()));
      }
    }
    BitSet read = Slots.union(bound, pattern.read(later, Set.of()));
    dropRepeatedHops(pattern, read);
    for (int node : List.copyOf(pattern.nodes.keySet())) {
      List<PatternEdge> hops = pattern.hops.stream().filter(hop -> hop.touches(node)).toList();
      if (hops.size() == 2
          && !read.get(node)
          && hops.stream().noneMatch(hop -> read.get(hop.slot()))) {
        contract(pattern, node, hops.get(0), hops.get(1));
        contract(pattern, node, hops.get(1), hops.get(0));
      }
    }
    dropSureLeaves(pattern, read);
  }

  /** Whether a hop goes up any number of replies to a post. */
  static boolean climbsToRoot(PatternEdge hop, Pattern pattern) {
    Length length = hop.length();
    return length != null
        && length.min() <= 1
        && length.max() == Length.UNBOUNDED
        && hop.routes().size() == 1
        && hop.routes().get(0).link().equals(REPLY_OF)
        && pattern.kinds(hop.end()).equals(NodeKinds.of(NodeKind.POST));
  }

  /** The walk down from a post that gives the messages which have it as their root. */
  static Walk downThread() {
    return Walk.along(List.of(Route.of(REPLY_OF, true, false, NodeKinds.ANY)));
  }

  /** A length from 1 needs no test, since inference has made the lower end a comment. */
  private static PatternEdge toRoot(PatternEdge hop, Pattern pattern) {
    VectorExpr replies = Paths.climb(hop.start(), REPLY_OF, hop.start() != hop.left());
    BitSet reads = Slots.of(hop.left(), hop.right());
    pattern.derived.put(hop.slot(), new Pattern.Derived(replies, reads, List.of()));
    return along(Link.THREAD_ROOT, hop.start(), hop.end(), hop);
  }

  /** Has a test of what a thread inherits from its post read the message's own copy. */
  private static Pattern.Test readFromMessage(
      Pattern.Test test, PatternEdge climb, GraphModel model) {
    Expr post = new Expr.Variable(climb.end());
    Expr condition =
        Exprs.rewrite(
            test.condition(),
            part -> {
              if (part instanceof Expr.Property property && property.subject().equals(post)) {
                String inherited = model.inheritedAs(property.key());
                return inherited == null
                    ? part
                    : new Expr.Property(new Expr.Variable(climb.start()), inherited, property.at());
              }
              return part;
            });
    return new Pattern.Test(condition, test.at(), test.clause(), test.last());
  }

  /** A relationship that another clause has matched between the same nodes adds nothing. */
  private static void dropRepeatedHops(Pattern pattern, BitSet read) {
    for (PatternEdge hop : List.copyOf(pattern.hops)) {
      Link link = hop.onlyLink();
      Predicate<PatternEdge> same =
          other ->
              other.slot() != hop.slot()
                  && other.routes().equals(hop.routes())
                  && other.length() == null
                  && other.left() == hop.left()
                  && other.right() == hop.right();
      if (link != null && !read.get(hop.slot()) && pattern.hops.stream().anyMatch(same)) {
        pattern.hops.remove(hop);
      }
    }
  }

  /** A key that every node has adds nothing, if it leads to a node that nothing else asks about. */
  private static void dropSureLeaves(Pattern pattern, BitSet read) {
    for (int i = 0; i < pattern.hops.size(); i++) {
      PatternEdge hop = pattern.hops.get(i);
      Link link = hop.onlyLink();
      Attribute key = link == null ? null : link.key();
      if (link == null || key == null || key.reference().isOptional() || read.get(hop.slot())) {
        continue;
      }
      int leaf = link.pointsAtHolder() ? hop.start() : hop.end();
      NodeKinds targets = link.pointsAtHolder() ? link.from() : link.to();
      if (!read.get(leaf)
          && hop.left() != hop.right()
          && pattern.kinds(leaf).containsAll(targets)
          && pattern.hops.stream().filter(other -> other.touches(leaf)).count() == 1) {
        pattern.nodes.remove(leaf);
        pattern.derived.remove(hop.slot());
        pattern.hops.remove(i);
        i = -1;
      }
    }
  }

  private static void contract(Pattern pattern, int middle, PatternEdge first, PatternEdge second) {
    for (Contraction contraction : CONTRACTIONS) {
      Link onward = contraction.second;
      if (contraction.first.equals(first.onlyLink())
          && onward.equals(second.onlyLink())
          && first.end() == middle
          && (onward.pointsAtHolder() ? second.end() : second.start()) == middle
          && second.otherEnd(middle) != middle) {
        pattern.nodes.remove(middle);
        pattern.hops.remove(second);
        pattern.derived.remove(first.slot());
        PatternEdge direct =
            along(contraction.direct, first.start(), second.otherEnd(middle), first);
        pattern.hops.set(pattern.hops.indexOf(first), direct);
        pattern.narrow(direct.end(), contraction.direct.to());
      }
    }
  }

  private static PatternEdge along(Link link, int start, int end, PatternEdge replaced) {
    List<Route> routes = List.of(Route.of(link, false, false, NodeKinds.ANY));
    return new PatternEdge(start, end, replaced.slot(), routes, null, false, replaced.clause());
  }

  private record Contraction(Link first, Link second, Link direct) {}
}
