package io.kithdb.schema;

import io.kithdb.graph.RowOrder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A set of strings as one text: sorted by code point, with semicolons between, as in SNB files. */
public final class Items {
  private Items() {}

  /** Leaves out empty and repeated items. */
  public static String join(List<String> items) {
    List<String> distinct = items.stream().filter(item -> !item.isEmpty()).distinct().toList();
    return IntStream.range(0, distinct.size())
        .boxed()
        .sorted(RowOrder.byText(distinct::get)::compare)
        .map(distinct::get)
        .collect(Collectors.joining(";"));
  }

  public static List<String> split(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(";", -1));
  }
}
