package io.kithdb.testing.write;

import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;

/** Rows and graphs as sorted lines, which are the same for any engine whatever ids it gives. */
final class Drawings {
  private static final int ROUNDS = 3;

  private Drawings() {}

  static List<String> rows(List<? extends List<?>> rows) {
    return rows.stream().map(Drawings::draw).sorted().toList();
  }

  /**
   * Nodes that look alike are told apart by a hash of what lies within a few steps of them.
   *
   * @param nodes each node's id, and the node
   * @param links the ids of each relationship's ends, and the relationship
   */
  static List<String> graph(List<? extends List<?>> nodes, List<? extends List<?>> links) {
    Map<Object, String> looks = new HashMap<>();
    nodes.forEach(node -> looks.put(node.get(0), draw(node.get(1))));
    List<String> drawn = links.stream().map(link -> draw(link.get(2))).toList();
    Map<Object, Long> hashes = new HashMap<>();
    looks.forEach((id, look) -> hashes.put(id, mix(look.hashCode())));
    for (int round = 0; round < ROUNDS; round++) {
      Map<Object, Long> last = new HashMap<>(hashes);
      for (int i = 0; i < links.size(); i++) {
        Object start = links.get(i).get(0);
        Object end = links.get(i).get(1);
        hashes.merge(start, mix(last.getOrDefault(end, 0L) + drawn.get(i).hashCode()), Long::sum);
        hashes.merge(end, mix(~last.getOrDefault(start, 0L) + drawn.get(i).hashCode()), Long::sum);
      }
    }
    List<String> lines = new ArrayList<>(looks.values());
    for (int i = 0; i < links.size(); i++) {
      lines.add(
          drawn.get(i)
              + " #"
              + Long.toHexString(
                  mix(hashes.get(links.get(i).get(0)) * 31 + hashes.get(links.get(i).get(1)))
                      >>> 40));
    }
    Collections.sort(lines);
    return lines;
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }

  private static String draw(Object value) {
    if (value instanceof ModelGraph.Item item) {
      return draw(item.value());
    } else if (value instanceof Node node) {
      return "(" + String.join(":", new TreeSet<>(node.labels())) + draw(node.properties()) + ")";
    } else if (value instanceof Relationship link) {
      return draw(link.start())
          + "-"
          + link.type()
          + draw(link.properties())
          + "->"
          + draw(link.end());
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, String> sorted = new TreeMap<>();
      map.forEach((key, item) -> sorted.put(key, draw(item)));
      return sorted.toString();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Drawings::draw).toList().toString();
    }
    return value instanceof String text ? "'" + text + "'" : String.valueOf(value);
  }
}
