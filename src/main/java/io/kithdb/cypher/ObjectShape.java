package io.kithdb.cypher;

import io.kithdb.schema.RecordShape;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an object of a program's own class is made from named values. A record and a Kotlin data
 * class take them all in a constructor, and a bean takes any of them by its setters and public
 * fields.
 */
final class ObjectShape {
  private static final ClassValue<Optional<ObjectShape>> SHAPES =
      new ClassValue<>() {
        @Override
        protected Optional<ObjectShape> computeValue(Class<?> type) {
          return Optional.ofNullable(find(type));
        }
      };

  private final Constructor<?> constructor;
  private final List<ShapeMember> members;

  private ObjectShape(Constructor<?> constructor, List<ShapeMember> members) {
    this.constructor = RecordShape.accessible(constructor);
    this.members = members;
  }

  /** The shape of a class, or null unless it is a program's own and of one of the three forms. */
  static @Nullable ObjectShape of(Class<?> type) {
    return SHAPES.get(type).orElse(null);
  }

  private static @Nullable ObjectShape find(Class<?> type) {
    if (type == Node.class
        || type == Relationship.class
        || type == GraphPath.class
        || type.isEnum()
        || Modifier.isAbstract(type.getModifiers())) {
      return null;
    } else if (type.isRecord()) {
      RecordShape record = RecordShape.of(type);
      return taking(
          record.constructor(),
          record.names(),
          record.components().stream().map(RecordComponent::getGenericType).toList());
    } else if (type.getName().startsWith("java.")) {
      return null;
    }
    ObjectShape data = dataClass(type);
    return data != null ? data : bean(type);
  }

  private static ObjectShape taking(
      Constructor<?> constructor, List<String> names, List<Type> types) {
    return new ObjectShape(
        constructor,
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    new ShapeMember(
                        constructor.getDeclaringClass(), names.get(i), types.get(i), null))
            .toList());
  }

  /**
   * Kotlin keeps the names of parameters only for its own reflection. But a data class has a method
   * {@code component1} and so on for each, and its first fields are those parameters in their
   * order.
   */
  private static @Nullable ObjectShape dataClass(Class<?> type) {
    if (Stream.of(type.getAnnotations())
        .noneMatch(any -> any.annotationType().getName().equals("kotlin.Metadata"))) {
      return null;
    }
    long count =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> method.getName().matches("component\\d+") && !method.isSynthetic())
            .count();
    List<Field> fields =
        Stream.of(type.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
            .limit(count)
            .toList();
    Constructor<?> primary =
        count == 0
            ? null
            : constructorOf(type, fields.stream().map(Field::getType).toArray(Class<?>[]::new));
    return primary == null
        ? null
        : taking(
            primary,
            fields.stream().map(Field::getName).toList(),
            fields.stream().map(Field::getGenericType).toList());
  }

  private static @Nullable ObjectShape bean(Class<?> type) {
    Constructor<?> constructor = constructorOf(type);
    if (constructor == null) {
      return null;
    }
    Map<String, ShapeMember> members = new TreeMap<>();
    for (Field field : type.getFields()) {
      if ((field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0) {
        members.put(
            field.getName(), new ShapeMember(type, field.getName(), field.getGenericType(), field));
      }
    }
    Method[] methods = type.getMethods();
    // Of several setters with one name, the last counts, and that is the one that matches the
    // getter.
    Arrays.sort(
        methods,
        Comparator.comparing((Method method) -> matchesGetter(method, type))
            .thenComparing(Method::toString));
    for (Method method : methods) {
      if (isSetter(method)) {
        String name = propertyOf(method);
        members.put(
            name, new ShapeMember(type, name, method.getGenericParameterTypes()[0], method));
      }
    }
    return new ObjectShape(constructor, List.copyOf(members.values()));
  }

  private static boolean isSetter(Method method) {
    return method.getName().matches("set\\p{Lu}.*")
        && method.getParameterCount() == 1
        && !Modifier.isStatic(method.getModifiers());
  }

  private static boolean matchesGetter(Method setter, Class<?> type) {
    return isSetter(setter)
        && !setter.isBridge()
        && Stream.of(type.getMethods())
            .anyMatch(
                getter ->
                    getter.getName().equals("g" + setter.getName().substring(1))
                        && getter.getReturnType() == setter.getParameterTypes()[0]);
  }

  /** As in JavaBeans, {@code setName} sets {@code name}, and {@code setURL} sets {@code URL}. */
  private static String propertyOf(Method setter) {
    String name = setter.getName().substring("set".length());
    return name.length() > 1 && Character.isUpperCase(name.charAt(1))
        ? name
        : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  private static @Nullable Constructor<?> constructorOf(Class<?> type, Class<?>... parameters) {
    return Stream.of(type.getDeclaredConstructors())
        .filter(any -> Arrays.equals(any.getParameterTypes(), parameters))
        .findAny()
        .orElse(null);
  }

  List<ShapeMember> members() {
    return members;
  }

  /** Whether every member needs a value. */
  boolean needsAll() {
    return constructor.getDeclaringClass().isRecord() || constructor.getParameterCount() > 0;
  }

  /**
   * Makes an object, and throws what its own code throws. A bean gets only the members that are
   * given.
   */
  Object create(Predicate<String> isGiven, Function<ShapeMember, @Nullable Object> value) {
    try {
      if (needsAll()) {
        return constructor.newInstance(members.stream().map(value).toArray());
      }
      Object bean = constructor.newInstance();
      for (ShapeMember member : members) {
        if (isGiven.test(member.name()) && member.target() instanceof Method setter) {
          RecordShape.accessible(setter).invoke(bean, value.apply(member));
        } else if (isGiven.test(member.name()) && member.target() instanceof Field field) {
          RecordShape.accessible(field).set(bean, value.apply(member));
        }
      }
      return bean;
    } catch (ReflectiveOperationException e) {
      throw RecordShape.unwrap(e);
    }
  }

  /**
   * A parameter of the constructor, or else a property with the setter or the field that is its
   * target.
   */
  record ShapeMember(Class<?> owner, String name, Type type, @Nullable AccessibleObject target) {
    @Override
    public String toString() {
      return owner.getSimpleName() + "." + name;
    }
  }
}
