package io.kithdb.engine.catalog;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.UserFunction;
import io.kithdb.value.Texts;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a program has given the Cypher of one database.
 *
 * @param procedures those that it has registered, by name
 * @param functions those that it has registered, by their names in lower case
 * @param csvFolder the only one that LOAD CSV reads under, if any
 */
public record Extensions(
    Map<String, Procedure> procedures,
    Map<String, UserFunction> functions,
    @Nullable Path csvFolder) {
  public static final Extensions NONE = new Extensions(Map.of(), Map.of(), null);

  /** The namespaces that are kept for what is built in, now or later. */
  private static final Set<String> RESERVED =
      Set.of(
          "algo",
          "date",
          "datetime",
          "db",
          "dbms",
          "duration",
          "kith",
          "localdatetime",
          "localtime",
          "point",
          "time");

  /** A graph that knows the extensions of its database. */
  public interface ExtendedGraph {
    Extensions extensions();
  }

  public static Extensions of(StoredGraph graph) {
    return graph.views() instanceof ExtendedGraph extended ? extended.extensions() : NONE;
  }

  /** Whether a program may register something under a name, which needs a namespace of its own. */
  public static boolean isFree(String name) {
    int dot = name.indexOf('.');
    return dot > 0 && !RESERVED.contains(lower(name.substring(0, dot)));
  }

  public Extensions with(Procedure procedure) {
    return new Extensions(
        and(procedures, procedure.signature().name(), procedure), functions, csvFolder);
  }

  public Extensions with(UserFunction function) {
    return new Extensions(procedures, and(functions, lower(function.name()), function), csvFolder);
  }

  public Extensions withCsvFolder(Path folder) {
    return new Extensions(procedures, functions, folder);
  }

  public boolean hasRoutines() {
    return !procedures.isEmpty() || !functions.isEmpty();
  }

  /** The built-in procedures and the registered ones, by name. */
  public SortedMap<String, Procedure> allProcedures() {
    SortedMap<String, Procedure> all = new TreeMap<>(BuiltInProcedures.byName());
    all.putAll(procedures);
    return all;
  }

  /** The registered function with a name in either case. */
  public @Nullable UserFunction function(String name) {
    return functions.get(lower(name));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static <T> Map<String, T> and(Map<String, T> known, String name, T added) {
    Map<String, T> all = new HashMap<>(known);
    if (all.put(name, added) != null) {
      throw new IllegalArgumentException(Texts.quote(name) + " is registered already");
    }
    return Map.copyOf(all);
  }
}
