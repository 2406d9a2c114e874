package io.kithdb.server.bolt;

import io.kithdb.value.ValueSizes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the PackStream values of one message. Whatever the bytes are, it throws only {@link
 * BoltFailure}, and claims memory before it takes any.
 */
final class Unpacker {
  /** The deepest that lists and maps may nest in a message. */
  static final int MAX_DEPTH = 100;

  private final ByteBuffer bytes;
  private final LongConsumer memory;
  private long held;

  /** The meter is told the size of the message with all that has been made of it. */
  Unpacker(byte[] message, LongConsumer memory) {
    this.bytes = ByteBuffer.wrap(message);
    this.memory = memory;
    this.held = message.length;
  }

  /** The fields of the structure that is the whole message. */
  List<@Nullable Object> fields() {
    try {
      int marker = bytes.get() & 0xFF;
      if (marker >> 4 != 0xB) {
        throw malformed("a message must be a structure");
      }
      bytes.get();
      List<@Nullable Object> fields = list(marker & 0xF, 0);
      if (bytes.hasRemaining()) {
        throw malformed("bytes follow its last field");
      }
      return fields;
    } catch (BufferUnderflowException e) {
      throw malformed("it ends within a value");
    }
  }

  private @Nullable Object value(int depth) {
    byte first = bytes.get();
    if (first >= -16) {
      return (long) first;
    }
    int marker = first & 0xFF;
    return switch (marker >> 4) {
      case 0x8 -> string(marker & 0xF);
      case 0x9 -> list(marker & 0xF, depth);
      case 0xA -> map(marker & 0xF, depth);
      case 0xB -> structure(marker & 0xF, depth);
      default -> marked(marker, depth);
    };
  }

  private @Nullable Object marked(int marker, int depth) {
    return switch (marker) {
      case 0xC0 -> null;
      case 0xC1 -> (Object) bytes.getDouble();
      case 0xC2 -> false;
      case 0xC3 -> true;
      case 0xC8 -> (long) bytes.get();
      case 0xC9 -> (long) bytes.getShort();
      case 0xCA -> (long) bytes.getInt();
      case 0xCB -> bytes.getLong();
      case 0xCC, 0xCD, 0xCE ->
          throw BoltCode.TYPE.failure(
              "KithDB has no arrays of bytes; send a string or a list of integers");
      case 0xD0, 0xD1, 0xD2 -> string(size(marker));
      case 0xD4, 0xD5, 0xD6 -> list(size(marker), depth);
      case 0xD8, 0xD9, 0xDA -> map(size(marker), depth);
      default -> throw malformed("no value starts with 0x" + Integer.toHexString(marker));
    };
  }

  /** The two low bits of a marker say how wide its size is. */
  private int size(int marker) {
    return switch (marker & 3) {
      case 0 -> bytes.get() & 0xFF;
      case 1 -> bytes.getShort() & 0xFFFF;
      default -> bytes.getInt();
    };
  }

  private String string(int length) {
    reserve(length, 2);
    int start = bytes.position();
    String text = new String(bytes.array(), start, length, StandardCharsets.UTF_8);
    if (text.indexOf(0xFFFD) >= 0) {
      try {
        StandardCharsets.UTF_8.newDecoder().decode(bytes.slice(start, length));
      } catch (CharacterCodingException e) {
        throw malformed("a string is not UTF-8");
      }
    }
    bytes.position(start + length);
    return text;
  }

  private List<@Nullable Object> list(int size, int depth) {
    requireShallow(depth);
    reserve(size, ValueSizes.ITEM);
    List<@Nullable Object> items = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      items.add(value(depth + 1));
    }
    return items;
  }

  private Map<String, @Nullable Object> map(int size, int depth) {
    requireShallow(depth);
    reserve(size, 3 * ValueSizes.ITEM);
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      if (!(value(depth + 1) instanceof String key)) {
        throw malformed("the key of a map is not a string");
      }
      entries.put(key, value(depth + 1));
    }
    return entries;
  }

  private Object structure(int size, int depth) {
    char tag = (char) (bytes.get() & 0xFF);
    List<@Nullable Object> fields = list(size, depth);
    if (tag == 'X' || tag == 'Y') {
      throw BoltCode.TYPE.failure("KithDB has no points; send a list of numbers");
    }
    Object time;
    try {
      time = BoltTimes.read(tag, fields);
    } catch (DateTimeException | ArithmeticException e) {
      throw BoltCode.ARGUMENT.failure("a time or a duration is not valid: " + e.getMessage());
    }
    if (time == null) {
      throw malformed(
          "a structure with the tag 0x" + Integer.toHexString(tag) + " is no time or duration");
    }
    return time;
  }

  /** Each item takes at least a byte of the message, so a size cannot make up what is not there. */
  private void reserve(int items, int bytesEach) {
    if (items < 0 || items > bytes.remaining()) {
      throw malformed("a size reaches past its end");
    }
    held += ValueSizes.CONTAINER + (long) items * bytesEach;
    memory.accept(held);
  }

  private static void requireShallow(int depth) {
    if (depth > MAX_DEPTH) {
      throw BoltCode.INVALID.failure(
          "lists and maps in a message may be nested at most " + MAX_DEPTH + " deep");
    }
  }

  private BoltFailure malformed(String problem) {
    return BoltCode.MALFORMED.failure(
        "the message is malformed at byte " + bytes.position() + ": " + problem);
  }
}
