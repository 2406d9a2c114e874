package io.kithdb.snb.legacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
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
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Reads a transaction of a format 1 log: a count (int), then for each update its type (byte) and
 * the components that its record had in that release.
 *
 * <pre>
 * long, int: 8 and 4 bytes          Instant: epoch milliseconds (long)
 * LocalDate: epoch day (long)       OptionalLong: the id, or -1 (long)
 * String: byte count (int), UTF-8   enum: its name, as a String
 * List: count (int), elements       record: its components
 * </pre>
 */
public final class FormatOneUpdates {
  private final ByteBuffer in;

  private FormatOneUpdates(ByteBuffer in) {
    this.in = in;
  }

  /** Moves past the transaction. Bytes that are none give some unchecked exception. */
  public static List<Update> decode(ByteBuffer in) {
    FormatOneUpdates reader = new FormatOneUpdates(in);
    return reader.list(reader::update);
  }

  private Update update() {
    int type = in.get();
    return switch (type) {
      case 0 ->
          new AddPerson(
              id(),
              text(),
              text(),
              text(),
              LocalDate.ofEpochDay(in.getLong()),
              time(),
              text(),
              text(),
              id(),
              list(this::text),
              list(this::text),
              ids(),
              list(this::affiliation),
              list(this::affiliation));
      case 1 -> new AddPostLike(id(), id(), time());
      case 2 -> new AddCommentLike(id(), id(), time());
      case 3 -> new AddForum(id(), text(), time(), id(), ids());
      case 4 -> new AddMembership(id(), id(), time());
      case 5 ->
          new AddPost(
              id(),
              text(),
              time(),
              text(),
              text(),
              text(),
              text(),
              in.getInt(),
              id(),
              id(),
              id(),
              ids());
      case 6 ->
          new AddComment(
              id(), time(), text(), text(), text(), in.getInt(), id(), id(), id(), ids());
      case 7 -> new AddFriendship(id(), id(), time());
      case 8 -> new RemovePerson(id());
      case 9 -> new RemovePostLike(id(), id());
      case 10 -> new RemoveCommentLike(id(), id());
      case 11 -> new RemoveForum(id());
      case 12 -> new RemoveMembership(id(), id());
      case 13 -> new RemovePost(id());
      case 14 -> new RemoveComment(id());
      case 15 -> new RemoveFriendship(id(), id());
      case 16 -> new AddPlace(id(), text(), text(), PlaceType.valueOf(text()), optionalId());
      case 17 -> new AddOrganisation(id(), OrganisationType.valueOf(text()), text(), text(), id());
      case 18 -> new AddTagClass(id(), text(), text(), optionalId());
      case 19 -> new AddTag(id(), text(), text(), id());
      default -> throw new IllegalArgumentException("there is no update of type " + type);
    };
  }

  private long id() {
    return in.getLong();
  }

  private OptionalLong optionalId() {
    return LongStream.of(id()).filter(id -> id >= 0).findAny();
  }

  private List<Long> ids() {
    return list(this::id);
  }

  private Instant time() {
    return Instant.ofEpochMilli(in.getLong());
  }

  private AddPerson.Affiliation affiliation() {
    return new AddPerson.Affiliation(id(), in.getInt());
  }

  private String text() {
    byte[] bytes = new byte[length()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private <T> List<T> list(Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    for (int count = length(); count > 0; count--) {
      elements.add(element.get());
    }
    return elements;
  }

  private int length() {
    return Objects.checkIndex(in.getInt(), in.remaining() + 1);
  }
}
