package io.kithdb.bench.harness;

import io.kithdb.Kith;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Scannable;
import io.kithdb.graph.Window;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Counts the bytes that queries take from the read view: each value, and two offsets for each list.
 * It leaves out a query's scratch space and the rest of each cache line.
 *
 * <p>Its proxies give the view a second implementation, which slows every query in the JVM. Measure
 * all times first.
 */
public final class ReadMeter {
  private static final Set<String> SIZES = Set.of("size", "count", "rowLimit", "positions");

  private final LongAdder bytes = new LongAdder();

  private ReadMeter() {}

  /** The mean over the parameter rows. */
  public static double bytesRead(Kith db, List<Query<?>> rows) {
    ReadMeter meter = new ReadMeter();
    for (Query<?> row : rows) {
      db.query(graph -> row.run(meter.watch(Graph.class, graph)));
    }
    return meter.bytes.doubleValue() / rows.size();
  }

  private <T> T watch(Class<T> type, Object part) {
    return type.cast(
        Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Watched(part)));
  }

  private static long sizeOf(@Nullable Object value) {
    if (value instanceof int[] rows) {
      return (long) Integer.BYTES * rows.length;
    } else if (value instanceof String text) {
      return text.length();
    } else if (value instanceof Long || value instanceof Rows) {
      return Long.BYTES;
    }
    return value instanceof Integer || value instanceof Boolean ? Integer.BYTES : 0;
  }

  /** Passes calls on to one part of the view. */
  private final class Watched implements InvocationHandler {
    private final Object part;

    Watched(Object part) {
      this.part = part;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
        throws Throwable {
      if (method.isDefault()) {
        return InvocationHandler.invokeDefault(proxy, method, arguments);
      }
      if (arguments != null && arguments[0] instanceof Rows list) {
        arguments[0] = ((Watched) Proxy.getInvocationHandler(list)).part;
      }
      Object result = method.invoke(part, arguments);
      if (part instanceof Rows list && method.getName().equals("indexOf")) {
        int found = (Integer) result;
        bytes.add((long) Integer.BYTES * (found < 0 ? list.size() : found + 1));
      } else if (!(part instanceof Window) && !SIZES.contains(method.getName())) {
        bytes.add(sizeOf(result));
      }
      return result instanceof Scannable || result instanceof Rows
          ? watch(method.getReturnType(), result)
          : result;
    }
  }
}
