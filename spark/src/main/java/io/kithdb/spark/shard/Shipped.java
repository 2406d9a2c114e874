package io.kithdb.spark.shard;

import io.kithdb.graph.KithException;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns code and results into bytes and back. This is Java's serialisation, except that a record
 * need not be {@link Serializable}, which queries and their rows are not. Nor need what has one of
 * the {@link StandIns}. Paths and kinds of file travel by name.
 *
 * <p>Spark itself is given only arrays and boxed numbers to carry, so that it does not matter which
 * serialiser a program has chosen for it.
 */
public final class Shipped {
  private Shipped() {}

  /**
   * The bytes of a value.
   *
   * @throws IllegalArgumentException if some part of it is neither serialisable nor a record
   */
  public static byte[] pack(@Nullable Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Packer(bytes)) {
      out.writeObject(value);
    } catch (NotSerializableException e) {
      throw new IllegalArgumentException(refusal(String.valueOf(e.getMessage())), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The value that this same program has packed. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The packer knew the type.
  public static <T> T unpack(byte[] bytes) {
    try (ObjectInputStream in = new Unpacker(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new KithException(
          "an executor lacks the class " + e.getMessage() + "; give Spark the jar that holds it",
          e);
    }
  }

  private static String refusal(String type) {
    int lambda = type.indexOf("$$Lambda");
    return lambda < 0
        ? "cannot send " + type + " to another process; use a record or a Serializable class"
        : "cannot send a lambda of "
            + type.substring(0, lambda)
            + " to another process; declare it as a ShardQuery, or as another Serializable type";
  }

  private static final class Packer extends ObjectOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      if (value instanceof Path path) {
        return new PathName(path.toString());
      } else if (value instanceof FileKind kind) {
        return new KindNumber(FileKinds.ALL.indexOf(kind));
      } else if (value instanceof Serializable) {
        return value;
      } else if (!(value instanceof Record)) {
        return StandIns.of(value);
      }
      List<@Nullable Object> parts = new ArrayList<>();
      try {
        for (RecordComponent component : value.getClass().getRecordComponents()) {
          component.getAccessor().setAccessible(true);
          parts.add(component.getAccessor().invoke(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IOException("cannot read " + value.getClass().getName(), e);
      }
      return new RecordParts(value.getClass(), parts);
    }
  }

  /** Finds classes as Spark's tasks do, since a program's jars are not on the system class path. */
  private static final class Unpacker extends ObjectInputStream {
    Unpacker(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException primitiveOrOurs) {
        return super.resolveClass(type);
      }
    }
  }

  private record PathName(String name) implements Serializable {
    private Object readResolve() {
      return Path.of(name);
    }
  }

  private record KindNumber(int number) implements Serializable {
    private Object readResolve() {
      return FileKinds.ALL.get(number);
    }
  }

  private record RecordParts(Class<?> type, List<@Nullable Object> parts) implements Serializable {
    private Object readResolve() throws ReflectiveOperationException {
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(parts.toArray());
    }
  }
}
