package io.kithdb.testing;

import io.kithdb.column.Threshold;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs test code on a second copy of the library, in which some thresholds are lowered. */
public final class Lowered extends ClassLoader {
  private Lowered() {
    super(Lowered.class.getClassLoader());
  }

  /** Calls a static method, whose arguments must be of the JDK's types. */
  public static void run(Set<Threshold> lowered, Class<?> type, String name, Object... arguments)
      throws Throwable {
    ClassLoader loader = new Lowered();
    System.setProperty(
        Threshold.PROPERTY, lowered.stream().map(Threshold::name).collect(Collectors.joining(",")));
    try {
      Class.forName(Threshold.class.getName(), true, loader);
    } finally {
      System.clearProperty(Threshold.PROPERTY);
    }
    Method method =
        Stream.of(loader.loadClass(type.getName()).getDeclaredMethods())
            .filter(any -> any.getName().equals(name))
            .findAny()
            .orElseThrow();
    method.setAccessible(true);
    try {
      method.invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("io.kithdb.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
