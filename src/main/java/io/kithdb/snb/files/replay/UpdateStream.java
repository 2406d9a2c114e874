package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.Numbers;
import io.kithdb.snb.schema.UpdateChanges;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One file of timed updates. A subclass finds the fields of each, and this class reads them. */
abstract sealed class UpdateStream implements AutoCloseable permits TextStream, ParquetStream {
  private final Path path;

  UpdateStream(Path path) {
    this.path = path;
  }

  /** Moves to the next update, and says whether there is one. */
  abstract boolean next();

  /** When the current update is due, in epoch milliseconds. */
  abstract long time();

  abstract UpdateKind kind();

  /** The number of the current line or row. */
  abstract long line();

  /** What holds a field of the current update. Fields go by {@link UpdateKind#columns}. */
  abstract Cells cells(int field);

  /** The place of a field in its {@link #cells}. */
  abstract int cell(int field);

  @Override
  public abstract void close();

  /** What a user should know if the current update names a node that is missing. */
  String ifDangling() {
    return "";
  }

  final Path path() {
    return path;
  }

  final UpdateSource.Entry entry() {
    return new UpdateSource.Entry(UpdateChanges.of(update()), path, line(), ifDangling());
  }

  private Update update() {
    return switch (kind()) {
      case ADD_PERSON ->
          new AddPerson(
              id(0),
              text(1),
              text(2),
              text(3),
              LocalDate.ofEpochDay(cells(4).epochDay(cell(4))),
              instant(5),
              text(6),
              text(7),
              id(8),
              items(9),
              items(10),
              ids(11),
              affiliations(12),
              affiliations(13));
      case ADD_POST_LIKE -> new AddPostLike(id(0), id(1), instant(2));
      case ADD_COMMENT_LIKE -> new AddCommentLike(id(0), id(1), instant(2));
      case ADD_FORUM -> new AddForum(id(0), text(1), instant(2), id(3), ids(4));
      case ADD_MEMBERSHIP -> new AddMembership(id(0), id(1), instant(2));
      case ADD_POST ->
          new AddPost(
              id(0),
              text(1),
              instant(2),
              text(3),
              text(4),
              text(5),
              text(6),
              length(7),
              id(8),
              id(9),
              id(10),
              ids(11));
      case ADD_COMMENT ->
          new AddComment(
              id(0),
              instant(1),
              text(2),
              text(3),
              text(4),
              length(5),
              id(6),
              id(7),
              parent(8),
              ids(10));
      case ADD_FRIENDSHIP -> new AddFriendship(id(0), id(1), instant(2));
      case REMOVE_PERSON -> new RemovePerson(id(0));
      case REMOVE_POST_LIKE -> new RemovePostLike(id(0), id(1));
      case REMOVE_COMMENT_LIKE -> new RemoveCommentLike(id(0), id(1));
      case REMOVE_FORUM -> new RemoveForum(id(0));
      case REMOVE_MEMBERSHIP -> new RemoveMembership(id(0), id(1));
      case REMOVE_POST -> new RemovePost(id(0));
      case REMOVE_COMMENT -> new RemoveComment(id(0));
      case REMOVE_FRIENDSHIP -> new RemoveFriendship(id(0), id(1));
    };
  }

  private long id(int field) {
    return cells(field).id(cell(field));
  }

  private String text(int field) {
    return cells(field).text(cell(field));
  }

  private Instant instant(int field) {
    return Instant.ofEpochMilli(cells(field).millis(cell(field)));
  }

  private int length(int field) {
    return (int) cells(field).number(cell(field), 0, Integer.MAX_VALUE, "a length");
  }

  private long parent(int field) {
    long post = cells(field).optionalId(cell(field));
    long comment = cells(field + 1).optionalId(cell(field + 1));
    if ((post == Cells.NO_ID) == (comment == Cells.NO_ID)) {
      throw cells(field)
          .error(
              cell(field),
              "found "
                  + (post == Cells.NO_ID ? "no parent" : "two parents")
                  + " for comment "
                  + id(0)
                  + ", expected one");
    }
    return Math.max(post, comment);
  }

  private List<String> items(int field) {
    return Stream.of(text(field).split(";", -1)).filter(item -> !item.isEmpty()).toList();
  }

  private List<Long> ids(int field) {
    return parsed(field, "ids between semicolons", Numbers::parse);
  }

  private List<AddPerson.Affiliation> affiliations(int field) {
    return parsed(
        field,
        "pairs of an id and a year between semicolons",
        pair -> {
          int comma = pair.indexOf(',');
          return new AddPerson.Affiliation(
              Numbers.parse(pair.substring(0, Math.max(comma, 0))),
              Math.toIntExact(Numbers.parse(pair.substring(comma + 1))));
        });
  }

  private <T> List<T> parsed(int field, String expected, Function<String, T> parser) {
    try {
      return items(field).stream().map(parser).toList();
    } catch (BadValue | ArithmeticException e) {
      throw cells(field).unexpected(cell(field), expected);
    }
  }
}
