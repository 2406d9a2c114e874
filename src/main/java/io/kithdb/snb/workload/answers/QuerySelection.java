package io.kithdb.snb.workload.answers;

import io.kithdb.format.csv.Names;
import io.kithdb.snb.workload.catalog.Catalog;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Some of the queries, named as a family ("ic"), a query ("bi-2") or a variant ("bi-2a"). */
public final class QuerySelection {
  public static final QuerySelection ALL = new QuerySelection(List.of("bi", "ic", "is"));

  /** The names as they were given, by their keys. */
  private final Map<String, String> keys = new LinkedHashMap<>();

  /** A bare number is a BI query's. Refuses an unknown name. */
  public QuerySelection(List<String> names) {
    for (String name : names) {
      String full = name.strip().matches("\\d.*") ? "bi-" + name : name;
      if (!Names.key(full).matches("bi|ic|is")) {
        Catalog.find(full);
      }
      keys.put(Names.key(full), name.strip());
    }
  }

  /** Whether a query or a variant, such as "bi-2a", is among them. */
  public boolean includes(String variant) {
    return keysOf(variant).anyMatch(keys::containsKey);
  }

  /** Notes each name that selects none of the variants that are on offer in a place. */
  public void noteIdleNames(Collection<String> offered, String place, Consumer<String> notes) {
    Map<String, String> idle = new LinkedHashMap<>(keys);
    offered.stream().flatMap(QuerySelection::keysOf).forEach(idle::remove);
    if (this != ALL && !idle.isEmpty()) {
      notes.accept("--only names what " + place + " lacks: " + String.join(", ", idle.values()));
    }
  }

  private static Stream<String> keysOf(String variant) {
    String key = Names.key(variant);
    // A read of Interactive v2 also goes by its name without the version.
    return Stream.of(key.substring(0, 2), key, Names.key(Catalog.find(variant).name()))
        .flatMap(name -> Stream.of(name, name.replace("v2", "")));
  }
}
