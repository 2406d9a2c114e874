package io.kithdb.testing;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import java.lang.reflect.Proxy;

/** A graph as a program might wrap it, which hides that it is the store's own. */
public final class ForeignGraph {
  private ForeignGraph() {}

  public static Graph of(Graph graph) {
    return wrap(Graph.class, graph, wrap(Persons.class, graph.persons(), null));
  }

  /** A wrapper that hands on the store's own tables. */
  public static Graph delegating(Graph graph) {
    return wrap(Graph.class, graph, graph.persons());
  }

  private static <T> T wrap(Class<T> type, T target, Persons persons) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals("persons") ? persons : method.invoke(target, arguments)));
  }
}
