package io.kithdb.testing.probe;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs a class's tests on a second copy of the library, whose code calls {@link Probes}. The
 * library so needs no hooks, and the tests know nothing of its insides.
 *
 * <p>The test class is loaded again too, so its fields are not filled and its {@code @BeforeEach}
 * methods have no effect. A test's arguments must be enums or of the JDK's types.
 */
public final class Instrumented implements InvocationInterceptor {
  private static final ClassLoader LOADER = new ProbingLoader();

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    invocation.skip();
    Class<?> type = LOADER.loadClass(call.getTargetClass().getName());
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    Method test =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> method.getName().equals(call.getExecutable().getName()))
            .findAny()
            .orElseThrow();
    test.setAccessible(true);
    Object[] arguments = call.getArguments().toArray();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof Enum<?> constant) {
        arguments[i] = test.getParameterTypes()[i].getEnumConstants()[constant.ordinal()];
      }
    }
    try {
      test.invoke(constructor.newInstance(), arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    } finally {
      Probes.stop();
    }
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    interceptTestMethod(invocation, call, context);
  }

  /** Loads the library and its collections with probes, and the tests as they are. */
  private static final class ProbingLoader extends ClassLoader {
    private static final List<String> COPIED =
        List.of("io.kithdb.", "it.unimi.dsi.", "org.roaringbitmap.");
    private static final String TESTS =
        Probes.class.getProtectionDomain().getCodeSource().getLocation().getPath();

    ProbingLoader() {
      super(Probes.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (COPIED.stream().noneMatch(name::startsWith) || name.startsWith(Probes.class.getName())) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      URL file = getResource(name.replace('.', '/') + ".class");
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      try (InputStream in = file.openStream()) {
        byte[] plain = in.readAllBytes();
        byte[] code =
            file.getPath().startsWith(TESTS) ? plain : ProbeInserter.instrument(name, plain);
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
