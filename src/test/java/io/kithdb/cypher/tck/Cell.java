package io.kithdb.cypher.tck;

import io.kithdb.cypher.GraphPath;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a value in a table of the TCK. It shares no code with the parser that is under test. */
final class Cell {
  private static final Pattern TOKEN =
      Pattern.compile(
          "'(?:[^'\\\\]++|\\\\.)*+'|->|<-|[\\[\\]{}:()<>]|[^\\s,'\\[\\]{}:()<>]++", Pattern.DOTALL);

  private final Deque<String> tokens = new ArrayDeque<>();

  private Cell() {}

  static Object parse(String text) {
    Cell cell = new Cell();
    TOKEN.matcher(text).results().forEach(token -> cell.tokens.add(token.group()));
    return cell.value();
  }

  private Object value() {
    String token = tokens.remove();
    if (token.equals("(")) {
      return element("(", ")");
    } else if (token.equals("[") && ":".equals(tokens.peek())) {
      return element("[", "]");
    } else if (token.equals("<")) {
      return path();
    } else if (token.equals("[")) {
      List<Object> items = new ArrayList<>();
      while (!accept("]")) {
        items.add(value());
      }
      return items;
    } else if (token.equals("{")) {
      Map<String, Object> entries = new TreeMap<>();
      while (!accept("}")) {
        String key = tokens.remove().replace("`", "");
        accept(":");
        entries.put(key, value());
      }
      return entries;
    } else if (token.startsWith("'")) {
      return token
          .substring(1, token.length() - 1)
          .replace("\\n", "\n")
          .replaceAll("\\\\(['\\\\])", "$1");
    }
    return switch (token) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(token);
      default -> token.matches("-?\\d+") ? (Object) Long.valueOf(token) : Double.valueOf(token);
    };
  }

  private Drawing element(String open, String close) {
    List<String> names = new ArrayList<>();
    while (accept(":")) {
      names.add(tokens.remove());
    }
    Object properties = "{".equals(tokens.peek()) ? value() : Map.of();
    accept(close);
    return Drawing.of(open, names, properties, close);
  }

  private Drawing path() {
    List<Object> parts = new ArrayList<>(List.of(value()));
    while (!accept(">")) {
      parts.addAll(List.of(tokens.remove(), value(), tokens.remove(), value()));
    }
    return new Drawing(parts);
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove() != null;
  }

  /** A text that is the same for equal values of the same kind. The TCK quotes times. */
  static String show(Object value, boolean sortLists) {
    if (value instanceof Node node) {
      return show(Drawing.of("(", node.labels(), node.properties(), ")"), sortLists);
    } else if (value instanceof Relationship link) {
      return show(Drawing.of("[", List.of(link.type()), link.properties(), "]"), sortLists);
    } else if (value instanceof GraphPath path) {
      return show(Drawing.of(path), sortLists);
    } else if (value instanceof Drawing drawing) {
      return drawing.parts.stream()
          .map(part -> part instanceof String sign ? sign : show(part, sortLists))
          .collect(Collectors.joining());
    } else if (value instanceof List<?> list) {
      Stream<String> items = list.stream().map(item -> show(item, sortLists));
      return (sortLists ? items.sorted() : items).toList().toString();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, String> entries = new TreeMap<>();
      map.forEach((key, item) -> entries.put(key, show(item, sortLists)));
      return entries.toString();
    } else if (value instanceof Instant instant) {
      return "'" + instant.atOffset(ZoneOffset.UTC) + "'";
    } else if (value instanceof Double number) {
      return String.valueOf(number + 0.0);
    }
    boolean bare = value == null || value instanceof Long || value instanceof Boolean;
    return bare ? String.valueOf(value) : "'" + value + "'";
  }

  /** A node, a relationship or a path, as the signs and the values that the TCK writes for it. */
  private record Drawing(List<Object> parts) {
    static Drawing of(String open, List<String> names, Object properties, String close) {
      return new Drawing(List.of(open, names.stream().sorted().toList(), properties, close));
    }

    static Drawing of(GraphPath path) {
      List<Object> parts = new ArrayList<>(List.of(path.nodes().get(0)));
      for (int i = 0; i < path.relationships().size(); i++) {
        Relationship link = path.relationships().get(i);
        boolean forward = link.start().elementId().equals(path.nodes().get(i).elementId());
        parts.addAll(
            List.of(forward ? "-" : "<-", link, forward ? "->" : "-", path.nodes().get(i + 1)));
      }
      return new Drawing(parts);
    }
  }
}
