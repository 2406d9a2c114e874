package io.kithdb.server.bolt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A client of Bolt 5.4 that shares no code with the server, and can misbehave. */
final class BoltClient implements AutoCloseable {
  static final int HELLO = 0x01;
  static final int RESET = 0x0F;
  static final int RUN = 0x10;
  static final int BEGIN = 0x11;
  static final int COMMIT = 0x12;
  static final int ROLLBACK = 0x13;
  static final int DISCARD = 0x2F;
  static final int PULL = 0x3F;
  static final int ROUTE = 0x66;
  static final int LOGON = 0x6A;
  static final int LOGOFF = 0x6B;
  static final int SUCCESS = 0x70;
  static final int RECORD = 0x71;
  static final int IGNORED = 0x7E;
  static final int FAILURE = 0x7F;
  static final String PASSWORD = "sesame";

  final Socket socket;
  private final DataInputStream in;
  private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();

  /** The records that came before the last answer. */
  final List<Object> rows = new ArrayList<>();

  BoltClient(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    this.in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  static BoltClient connect(int port) throws IOException {
    return new BoltClient(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  /** Returns the version that the server picks, given one offer. */
  int offer(int versions) throws IOException {
    raw(ByteBuffer.allocate(20).putInt(0x6060B017).putInt(0x1FF).putInt(versions).array()).flush();
    return in.readInt();
  }

  BoltClient greet() throws IOException {
    assertEquals(0x0405, offer(0x080805));
    send(HELLO, Map.of()).success();
    return this;
  }

  BoltClient logOn() throws IOException {
    greet()
        .send(LOGON, Map.of("scheme", "basic", "principal", "any", "credentials", PASSWORD))
        .success();
    return this;
  }

  BoltClient raw(byte[] bytes) {
    unsent.writeBytes(bytes);
    return this;
  }

  BoltClient message(byte[] bytes) {
    for (int at = 0; at < bytes.length; at += 50_000) {
      int size = Math.min(50_000, bytes.length - at);
      raw(new byte[] {(byte) (size >> 8), (byte) size});
      unsent.write(bytes, at, size);
    }
    return raw(new byte[2]);
  }

  BoltClient send(int tag, Object... fields) {
    return message(encode(new Structure(tag, Arrays.asList(fields))));
  }

  BoltClient run(String text) {
    return send(RUN, text, Map.of(), Map.of());
  }

  BoltClient pull(long count) {
    return send(PULL, Map.of("n", count));
  }

  BoltClient begin() throws IOException {
    send(BEGIN, Map.of()).success();
    return this;
  }

  BoltClient flush() throws IOException {
    if (unsent.size() > 0) {
      unsent.writeTo(socket.getOutputStream());
      unsent.reset();
    }
    return this;
  }

  /** Runs a text, and returns the summary of its result. */
  Map<?, ?> query(String text, Map<String, ?> parameters) throws IOException {
    send(RUN, text, parameters, Map.of()).pull(-1).success();
    return success();
  }

  String rowsOf(String text) throws IOException {
    query(text, Map.of());
    return rows.toString();
  }

  /** Runs a text that must fail, resets, and returns the code and the message. */
  String failureOf(String text) throws IOException {
    return run(text).pull(-1).failure();
  }

  /** Reads up to a failure, which it returns, and resets. */
  String failure() throws IOException {
    Structure answer = answer();
    while (answer.tag == SUCCESS) {
      answer = answer();
    }
    String failure = describe(answer);
    reset();
    return failure;
  }

  void reset() throws IOException {
    send(RESET);
    Structure answer = answer();
    while (answer.tag == IGNORED) {
      answer = answer();
    }
    assertEquals(new Structure(SUCCESS, List.of(Map.of())), answer);
  }

  /** The failure with which the server ends the connection. */
  String refusal() throws IOException {
    String failure = describe(answer());
    assertTrue(isCutOff());
    return failure;
  }

  boolean isCutOff() throws IOException {
    try {
      return in.read() < 0;
    } catch (SocketException e) {
      return true;
    }
  }

  Map<?, ?> success() throws IOException {
    Structure answer = answer();
    assertEquals(SUCCESS, answer.tag, answer::toString);
    return (Map<?, ?>) answer.fields.get(0);
  }

  Structure answer() throws IOException {
    flush();
    rows.clear();
    while (true) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int size = in.readUnsignedShort(); size > 0; size = in.readUnsignedShort()) {
        bytes.writeBytes(in.readNBytes(size));
      }
      Structure message = (Structure) decode(ByteBuffer.wrap(bytes.toByteArray()));
      if (message.tag != RECORD) {
        return message;
      }
      rows.add(message.fields.get(0));
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private static String describe(Structure failure) {
    assertEquals(FAILURE, failure.tag, failure::toString);
    Map<?, ?> about = (Map<?, ?>) failure.fields.get(0);
    return about.get("code") + ": " + about.get("message");
  }

  /** Always takes the widest form. */
  static byte[] encode(Object value) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BiConsumer<Integer, Integer> sized =
        (marker, size) ->
            out.writeBytes(ByteBuffer.allocate(5).put(marker.byteValue()).putInt(size).array());
    if (value instanceof Structure structure) {
      out.write(0xB0 | structure.fields.size());
      out.write(structure.tag);
      structure.fields.forEach(field -> out.writeBytes(encode(field)));
    } else if (value instanceof String text) {
      sized.accept(0xD2, text.getBytes(UTF_8).length);
      out.writeBytes(text.getBytes(UTF_8));
    } else if (value instanceof List<?> items) {
      sized.accept(0xD6, items.size());
      items.forEach(item -> out.writeBytes(encode(item)));
    } else if (value instanceof Map<?, ?> map) {
      sized.accept(0xDA, map.size());
      map.forEach(
          (key, item) -> {
            out.writeBytes(encode(key));
            out.writeBytes(encode(item));
          });
    } else if (value instanceof Double number) {
      return ByteBuffer.allocate(9).put((byte) 0xC1).putDouble(number).array();
    } else if (value instanceof Number number) {
      return ByteBuffer.allocate(9).put((byte) 0xCB).putLong(number.longValue()).array();
    } else if (value instanceof byte[] encoded) {
      return encoded;
    } else {
      out.write(value == null ? 0xC0 : (Boolean) value ? 0xC3 : 0xC2);
    }
    return out.toByteArray();
  }

  private static Object decode(ByteBuffer in) {
    int marker = in.get() & 0xFF;
    if (marker < 0x80 || marker >= 0xF0) {
      return (long) (byte) marker;
    }
    if (marker >> 4 == 0xC) {
      return switch (marker) {
        case 0xC0 -> null;
        case 0xC1 -> (Object) in.getDouble();
        case 0xC2, 0xC3 -> marker == 0xC3;
        case 0xC8 -> (long) in.get();
        case 0xC9 -> (long) in.getShort();
        case 0xCA -> (long) in.getInt();
        default -> in.getLong();
      };
    }
    int kind = marker < 0xC0 ? (marker >> 4) - 8 : (marker - 0xD0) / 4;
    int size =
        marker < 0xC0
            ? marker & 15
            : marker % 4 == 0 ? in.get() & 0xFF : marker % 4 == 1 ? in.getChar() : in.getInt();
    if (kind == 0) {
      byte[] text = new byte[size];
      in.get(text);
      return new String(text, UTF_8);
    }
    if (kind == 2) {
      Map<Object, Object> map = new TreeMap<>();
      for (int i = 0; i < size; i++) {
        map.put(decode(in), decode(in));
      }
      return map;
    }
    int tag = kind == 3 ? in.get() : 0;
    List<Object> items = Stream.generate(() -> decode(in)).limit(size).toList();
    return kind == 3 ? new Structure(tag, items) : items;
  }

  record Structure(int tag, List<?> fields) {
    static Structure of(char tag, Object... fields) {
      return new Structure(tag, List.of(fields));
    }

    @Override
    public String toString() {
      return (char) tag + fields.toString();
    }
  }
}
