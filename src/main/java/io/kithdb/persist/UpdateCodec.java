package io.kithdb.persist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.reflect.RecordShape;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Transactions as bytes: a count, then for each update its index in {@link #TYPES} (byte) and its
 * record components in order. The components are released API, so they cannot change.
 *
 * <pre>
 * long, int: 8 and 4 bytes          Instant: epoch milliseconds (long)
 * LocalDate: epoch day (long)       OptionalLong: the id, or -1 (long)
 * String: byte count (int), UTF-8   enum: its name, as a String
 * List: count (int), elements       record: its components
 * </pre>
 */
final class UpdateCodec {
  /** Append only: the indexes are stored. */
  private static final List<Class<? extends Update>> TYPES =
      List.of(
          AddPerson.class,
          AddPostLike.class,
          AddCommentLike.class,
          AddForum.class,
          AddMembership.class,
          AddPost.class,
          AddComment.class,
          AddFriendship.class,
          RemovePerson.class,
          RemovePostLike.class,
          RemoveCommentLike.class,
          RemoveForum.class,
          RemoveMembership.class,
          RemovePost.class,
          RemoveComment.class,
          RemoveFriendship.class,
          AddPlace.class,
          AddOrganisation.class,
          AddTagClass.class,
          AddTag.class);

  private ByteBuffer out = FileHeader.buffer(256);

  private UpdateCodec() {}

  static byte[] encode(List<? extends Update> updates) {
    UpdateCodec codec = new UpdateCodec();
    codec.write(updates.size());
    for (Update update : updates) {
      codec.room(1).put((byte) TYPES.indexOf(update.getClass()));
      codec.write(update);
    }
    return Arrays.copyOf(codec.out.array(), codec.out.position());
  }

  /** Reads one transaction. Bytes that are none give some unchecked exception. */
  static List<Update> decode(ByteBuffer in) {
    List<Update> updates = new ArrayList<>();
    for (int count = length(in); count > 0; count--) {
      updates.add((Update) read(in, TYPES.get(in.get())));
    }
    return updates;
  }

  private void write(Object value) {
    if (value instanceof Long number) {
      room(8).putLong(number);
    } else if (value instanceof Integer number) {
      room(4).putInt(number);
    } else if (value instanceof String text) {
      byte[] bytes = text.getBytes(UTF_8);
      room(4 + bytes.length).putInt(bytes.length).put(bytes);
    } else if (value instanceof Instant time) {
      write(time.toEpochMilli());
    } else if (value instanceof LocalDate day) {
      write(day.toEpochDay());
    } else if (value instanceof OptionalLong id) {
      write(id.orElse(-1));
    } else if (value instanceof Enum<?> constant) {
      write(constant.name());
    } else if (value instanceof List<?> list) {
      write(list.size());
      list.forEach(this::write);
    } else {
      RecordShape.valuesOf(value).forEach(this::write);
    }
  }

  private static Object read(ByteBuffer in, Type type) {
    if (type instanceof ParameterizedType list) {
      List<Object> elements = new ArrayList<>();
      for (int count = length(in); count > 0; count--) {
        elements.add(read(in, list.getActualTypeArguments()[0]));
      }
      return elements;
    }
    Class<?> kind = (Class<?>) type;
    if (kind == long.class || kind == Long.class) {
      return in.getLong();
    } else if (kind == int.class) {
      return in.getInt();
    } else if (kind == String.class) {
      return string(in);
    } else if (kind == Instant.class) {
      return Instant.ofEpochMilli(in.getLong());
    } else if (kind == LocalDate.class) {
      return LocalDate.ofEpochDay(in.getLong());
    } else if (kind == OptionalLong.class) {
      return LongStream.of(in.getLong()).filter(id -> id >= 0).findAny();
    } else if (kind == PlaceType.class) {
      return PlaceType.valueOf(string(in));
    } else if (kind == OrganisationType.class) {
      return OrganisationType.valueOf(string(in));
    }
    return RecordShape.of(kind).create(component -> read(in, component.getGenericType()));
  }

  private static String string(ByteBuffer in) {
    byte[] bytes = new byte[length(in)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static int length(ByteBuffer in) {
    return Objects.checkIndex(in.getInt(), in.remaining() + 1);
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      if ((long) out.position() + bytes > LogWriter.MAX_PAYLOAD_BYTES) {
        throw new UpdateRefusedException(
            "the transaction is larger than the log's limit of 1 GiB", 0);
      }
      out =
          FileHeader.buffer(
                  (int) Math.min(LogWriter.MAX_PAYLOAD_BYTES, 2L * (out.position() + bytes)))
              .put(out.flip());
    }
    return out;
  }
}
