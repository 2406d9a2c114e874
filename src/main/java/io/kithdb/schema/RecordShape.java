package io.kithdb.schema;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The components and the canonical constructor of a record class. */
public final class RecordShape {
  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          return new RecordShape(type);
        }
      };

  private final List<RecordComponent> components;
  private final Constructor<?> constructor;

  private RecordShape(Class<?> type) {
    this.components = List.of(type.getRecordComponents());
    try {
      this.constructor =
          type.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no canonical constructor", e);
    }
    accessible(constructor);
  }

  /** Lets the library call a member of a program's class, or says what the program must change. */
  public static <T extends AccessibleObject & Member> T accessible(T member) {
    if (!member.trySetAccessible()) {
      throw new IllegalArgumentException(
          "KithDB cannot make a "
              + member.getDeclaringClass().getName()
              + "; make it public in an exported package, or open its package to io.kithdb");
    }
    return member;
  }

  public static RecordShape of(Class<?> type) {
    return SHAPES.get(type);
  }

  /** The values of a record's components, in order. */
  public static List<Object> valuesOf(Object instance) {
    List<Object> values = new ArrayList<>();
    try {
      for (RecordComponent component : of(instance.getClass()).components) {
        values.add(component.getAccessor().invoke(instance));
      }
    } catch (ReflectiveOperationException e) {
      throw unwrap(e);
    }
    return values;
  }

  public Constructor<?> constructor() {
    return constructor;
  }

  public List<RecordComponent> components() {
    return components;
  }

  public List<String> names() {
    return components.stream().map(RecordComponent::getName).toList();
  }

  /** Makes a record, asking for its components in order. Throws what its constructor throws. */
  public Object create(Function<RecordComponent, @Nullable Object> value) {
    @Nullable Object[] values = new Object[components.size()];
    Arrays.setAll(values, i -> value.apply(components.get(i)));
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw unwrap(e);
    }
  }

  /** What the program's own code has thrown, where it can be thrown again. */
  public static RuntimeException unwrap(ReflectiveOperationException failure) {
    return failure.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(failure);
  }
}
