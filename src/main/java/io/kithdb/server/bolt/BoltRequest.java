package io.kithdb.server.bolt;

import io.kithdb.value.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One message of a client. It is decoded when its fields are first asked for, and holds its memory
 * until it is closed.
 */
final class BoltRequest implements AutoCloseable {
  final RequestType type;
  private final byte[] bytes;
  private final SharedMemory.Claim memory;
  private final @Nullable BoltFailure refusal;
  private @Nullable List<@Nullable Object> fields;

  /** A message that was refused as it came in has no bytes. */
  BoltRequest(byte[] bytes, SharedMemory.Claim memory, @Nullable BoltFailure refusal) {
    this.type = RequestType.of(bytes);
    this.bytes = bytes;
    this.memory = memory;
    this.refusal = refusal;
  }

  int length() {
    return bytes.length;
  }

  /** Throws {@link BoltFailure} unless this is a well-formed message. */
  List<@Nullable Object> fields() {
    if (fields == null) {
      if (type == RequestType.UNREADABLE) {
        throw refusal != null
            ? refusal
            : BoltCode.MALFORMED.failure("the message is none of Bolt 5.4");
      }
      List<@Nullable Object> found = new Unpacker(bytes, memory).fields();
      if (found.size() != type.fields) {
        throw BoltCode.MALFORMED.failure(
            type + " has " + found.size() + " fields, and should have " + type.fields);
      }
      fields = found;
    }
    return fields;
  }

  String text(int field) {
    if (fields().get(field) instanceof String text) {
      return text;
    }
    throw misfit("field " + (field + 1), "a string");
  }

  @SuppressWarnings("unchecked") // The unpacker makes no other maps.
  Map<String, @Nullable Object> map(int field) {
    if (fields().get(field) instanceof Map<?, ?> map) {
      return (Map<String, @Nullable Object>) map;
    }
    throw misfit("field " + (field + 1), "a map");
  }

  /** An entry of the map that is the last field, or a default if it is missing or null. */
  <T> T option(String key, Class<T> kind, T otherwise) {
    Object value = map(type.fields - 1).get(key);
    if (value != null && !kind.isInstance(value)) {
      throw misfit(key, Kind.of(otherwise).phrase());
    }
    return value == null ? otherwise : kind.cast(value);
  }

  @Override
  public void close() {
    memory.release();
  }

  private BoltFailure misfit(String part, String expected) {
    return BoltCode.MALFORMED.failure("in " + type + ", " + part + " must be " + expected);
  }
}
