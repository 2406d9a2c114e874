package io.kithdb.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.csv.Records;
import io.kithdb.store.ImageFiles;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** One node row of a batch, read together with the rows attached to it. */
final class BatchNode {
  private final Attachments.Row row;
  private final FileKind kind;
  private final long id;
  private final Dictionary words;
  private final TextHeap heap;
  private final Attachments attachments;

  BatchNode(Attachments.Row row, Dictionary words, TextHeap heap, Attachments attachments) {
    this.row = row;
    this.kind = row.chunk().kind();
    this.id = row.get(Field.ID);
    this.words = words;
    this.heap = heap;
    this.attachments = attachments;
  }

  Update toInsert() {
    Instant created = Instant.ofEpochMilli(row.get(Field.CREATED));
    return switch (kind) {
      case PERSON ->
          new AddPerson(
              id,
              word(Field.FIRST_NAME),
              word(Field.LAST_NAME),
              word(Field.GENDER),
              LocalDate.ofEpochDay(row.get(Field.BIRTHDAY)),
              created,
              address(Field.PERSON_ADDRESS),
              word(Field.PERSON_BROWSER),
              key(Field.CITY),
              items(Field.LANGUAGES),
              items(Field.EMAILS),
              tags(FileKind.INTEREST),
              affiliations(FileKind.STUDY),
              affiliations(FileKind.JOB));
      case FORUM ->
          new AddForum(
              id, text(Field.TITLE), created, key(Field.MODERATOR), tags(FileKind.FORUM_TAG));
      case POST ->
          new AddPost(
              id,
              row.get(Field.IMAGE) == Chunk.PHOTO_OF_ID
                  ? ImageFiles.photoOf(id)
                  : text(Field.IMAGE),
              created,
              address(Field.ADDRESS),
              word(Field.BROWSER),
              word(Field.LANGUAGE),
              text(Field.CONTENT),
              (int) row.get(Field.LENGTH),
              key(Field.CREATOR),
              key(Field.FORUM),
              key(Field.COUNTRY),
              tags(FileKind.POST_TAG));
      default ->
          new AddComment(
              id,
              created,
              address(Field.ADDRESS),
              word(Field.BROWSER),
              text(Field.CONTENT),
              (int) row.get(Field.LENGTH),
              key(Field.CREATOR),
              key(Field.COUNTRY),
              parent(),
              tags(FileKind.COMMENT_TAG));
    };
  }

  private long parent() {
    long post = optionalKey(Field.PARENT_POST);
    long comment = optionalKey(Field.PARENT_COMMENT);
    if (post == Records.NO_ID && comment == Records.NO_ID) {
      throw new MissingKey(
          Field.PARENT_POST,
          "found no parent for comment " + id + ", expected one post or comment");
    }
    if (post != Records.NO_ID && comment != Records.NO_ID) {
      throw row.chunk()
          .error(
              row.index(),
              Field.PARENT_COMMENT,
              "found two parents for comment " + id + ", expected one");
    }
    return Math.max(post, comment);
  }

  private long key(Field key) {
    long value = optionalKey(key);
    if (value == Records.NO_ID) {
      throw new MissingKey(
          key,
          "found no "
              + key.heading()
              + " for "
              + kind.node().label()
              + " "
              + id
              + ", expected one");
    }
    return value;
  }

  private long optionalKey(Field key) {
    if (row.chunk().has(key)) {
      return row.get(key);
    }
    FileKind projection = requireNonNull(kind.projection(key));
    List<Attachments.Row> links = attachments.take(projection, id);
    if (links.size() > 1) {
      throw links
          .get(1)
          .chunk()
          .error(
              links.get(1).index(),
              projection.targetEnd(),
              "found two values of "
                  + key.heading()
                  + " for "
                  + kind.node().label()
                  + " "
                  + id
                  + ", expected one");
    }
    return links.isEmpty() ? Records.NO_ID : links.get(0).get(projection.targetEnd());
  }

  private List<String> items(Field field) {
    if (row.chunk().has(field)) {
      return row.chunk().items(field, row.index(), heap);
    }
    return attachments.take(requireNonNull(kind.projection(field)), id).stream()
        .flatMap(item -> item.chunk().items(Field.TO_ITEM, item.index(), heap).stream())
        .toList();
  }

  private List<Long> tags(FileKind table) {
    List<Attachments.Row> rows = attachments.take(table, id);
    Long[] ids = new Long[rows.size()];
    Arrays.setAll(ids, i -> rows.get(i).get(Field.TO));
    return List.of(ids);
  }

  private List<AddPerson.Affiliation> affiliations(FileKind table) {
    return attachments.take(table, id).stream()
        .map(
            at ->
                new AddPerson.Affiliation(
                    at.get(Field.TO), (int) at.get(requireNonNull(table.detail()))))
        .toList();
  }

  private String word(Field field) {
    return words.word((int) row.get(field));
  }

  private String text(Field field) {
    return heap.get((int) row.get(field));
  }

  private String address(Field field) {
    return Addresses.unpack((int) row.get(field), words);
  }

  /** The node lacks a key that it must have. */
  static final class MissingKey extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Field key;

    MissingKey(Field key, String problem) {
      super(problem);
      this.key = key;
    }
  }
}
