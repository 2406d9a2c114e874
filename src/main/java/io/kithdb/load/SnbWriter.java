package io.kithdb.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.csv.CsvWriter;
import io.kithdb.csv.Records;
import io.kithdb.disk.Disk;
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
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Writes updates as rows of the composite-merged-fk layout: a snapshot, or one day's batch. */
public final class SnbWriter implements Closeable {
  /** The moderator id that is written as no moderator. */
  public static final long NO_MODERATOR = Records.NO_ID;

  private final Disk disk;
  private final Path root;
  private final @Nullable LocalDate day;
  private final Map<FileKind, CsvWriter> inserts = new EnumMap<>(FileKind.class);
  private final Map<FileKind, CsvWriter> deletes = new EnumMap<>(FileKind.class);

  /** Writes the batch of a day below a data set's folder, or its snapshot if there is no day. */
  public SnbWriter(Disk disk, Path root, @Nullable LocalDate day) {
    this.disk = disk;
    this.root = root;
    this.day = day;
  }

  /** Writes any insert but a comment. */
  public void insert(Update update) throws IOException {
    if (update instanceof AddPost post) {
      row(
          FileKind.POST,
          post.creationDate(),
          post.id(),
          post.imageFile(),
          post.locationIp(),
          post.browserUsed(),
          post.language(),
          post.content(),
          post.length(),
          post.authorId(),
          post.forumId(),
          post.countryId());
      tags(FileKind.POST_TAG, post.creationDate(), post.id(), post.tagIds());
    } else if (update instanceof AddMembership member) {
      row(FileKind.MEMBERSHIP, member.creationDate(), member.forumId(), member.personId());
    } else if (update instanceof AddPostLike like) {
      row(FileKind.POST_LIKE, like.creationDate(), like.personId(), like.postId());
    } else if (update instanceof AddCommentLike like) {
      row(FileKind.COMMENT_LIKE, like.creationDate(), like.personId(), like.commentId());
    } else if (update instanceof AddFriendship friends) {
      row(FileKind.FRIENDSHIP, friends.creationDate(), friends.person1Id(), friends.person2Id());
    } else if (update instanceof AddForum forum) {
      row(
          FileKind.FORUM,
          forum.creationDate(),
          forum.id(),
          forum.title(),
          forum.moderatorId() == NO_MODERATOR ? "" : forum.moderatorId());
      tags(FileKind.FORUM_TAG, forum.creationDate(), forum.id(), forum.tagIds());
    } else if (update instanceof AddPerson person) {
      person(person);
    } else {
      staticRow(update);
    }
  }

  /** Writes a comment, whose row must say which kind of message it answers. */
  public void insert(AddComment comment, boolean answersPost) throws IOException {
    row(
        FileKind.COMMENT,
        comment.creationDate(),
        comment.id(),
        comment.locationIp(),
        comment.browserUsed(),
        comment.content(),
        comment.length(),
        comment.authorId(),
        comment.countryId(),
        answersPost ? comment.parentId() : "",
        answersPost ? "" : comment.parentId());
    tags(FileKind.COMMENT_TAG, comment.creationDate(), comment.id(), comment.tagIds());
  }

  /** Writes a delete into a batch. */
  public void delete(Update update, Instant date) throws IOException {
    if (update instanceof RemovePerson person) {
      deleted(FileKind.PERSON).write(date, person.id());
    } else if (update instanceof RemoveForum forum) {
      deleted(FileKind.FORUM).write(date, forum.id());
    } else if (update instanceof RemovePost post) {
      deleted(FileKind.POST).write(date, post.id());
    } else if (update instanceof RemoveComment comment) {
      deleted(FileKind.COMMENT).write(date, comment.id());
    } else if (update instanceof RemovePostLike like) {
      deleted(FileKind.POST_LIKE).write(date, like.personId(), like.postId());
    } else if (update instanceof RemoveCommentLike like) {
      deleted(FileKind.COMMENT_LIKE).write(date, like.personId(), like.commentId());
    } else if (update instanceof RemoveMembership member) {
      deleted(FileKind.MEMBERSHIP).write(date, member.forumId(), member.personId());
    } else {
      RemoveFriendship friends = (RemoveFriendship) update;
      deleted(FileKind.FRIENDSHIP).write(date, friends.person1Id(), friends.person2Id());
    }
  }

  /** Ends the files. A snapshot has every table, if only with a header. */
  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (FileKind kind : FileKind.ALL) {
      try (CsvWriter inserted =
              day == null && !kind.isProjection() ? inserted(kind) : inserts.get(kind);
          CsvWriter deleted = deletes.get(kind)) {
        inserts.remove(kind, inserted);
        deletes.remove(kind, deleted);
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void person(AddPerson person) throws IOException {
    Instant date = person.creationDate();
    row(
        FileKind.PERSON,
        date,
        person.id(),
        person.firstName(),
        person.lastName(),
        person.gender(),
        person.birthday(),
        person.locationIp(),
        person.browserUsed(),
        person.cityId(),
        String.join(";", person.languages()),
        String.join(";", person.emails()));
    tags(FileKind.INTEREST, date, person.id(), person.tagIds());
    for (AddPerson.Affiliation study : person.studyAt()) {
      row(FileKind.STUDY, date, person.id(), study.organisationId(), study.year());
    }
    for (AddPerson.Affiliation job : person.workAt()) {
      row(FileKind.JOB, date, person.id(), job.organisationId(), job.year());
    }
  }

  private void staticRow(Update update) throws IOException {
    if (update instanceof AddPlace place) {
      row(
          FileKind.PLACE,
          place.id(),
          place.name(),
          place.url(),
          label(place.type()),
          optional(place.partOfId()));
    } else if (update instanceof AddOrganisation organisation) {
      row(
          FileKind.ORGANISATION,
          organisation.id(),
          label(organisation.type()),
          organisation.name(),
          organisation.url(),
          organisation.placeId());
    } else if (update instanceof AddTagClass tagClass) {
      row(
          FileKind.TAG_CLASS,
          tagClass.id(),
          tagClass.name(),
          tagClass.url(),
          optional(tagClass.parentId()));
    } else {
      AddTag tag = (AddTag) update;
      row(FileKind.TAG, tag.id(), tag.name(), tag.url(), tag.tagClassId());
    }
  }

  private void tags(FileKind kind, Instant date, long owner, List<Long> tagIds) throws IOException {
    for (Long tagId : tagIds) {
      row(kind, date, owner, tagId);
    }
  }

  private void row(FileKind kind, Object... fields) throws IOException {
    inserted(kind).write(fields);
  }

  private CsvWriter inserted(FileKind kind) throws IOException {
    if (!inserts.containsKey(kind)) {
      inserts.put(
          kind,
          create(
              day == null ? "initial_snapshot" : "inserts",
              kind,
              kind.fields().stream().map(kind::heading).toList()));
    }
    return requireNonNull(inserts.get(kind));
  }

  private CsvWriter deleted(FileKind kind) throws IOException {
    if (!deletes.containsKey(kind)) {
      deletes.put(
          kind,
          create(
              "deletes",
              kind,
              kind.holdsNodes()
                  ? List.of("deletionDate", "id")
                  : List.of("deletionDate", kind.heading(Field.FROM), kind.heading(Field.TO))));
    }
    return requireNonNull(deletes.get(kind));
  }

  private CsvWriter create(String section, FileKind kind, List<String> header) throws IOException {
    Path folder =
        root.resolve(section)
            .resolve(kind.isStatic() ? "static" : "dynamic")
            .resolve(kind.tableName());
    return new CsvWriter(
        disk,
        (day == null ? folder : folder.resolve("batch_id=" + day)).resolve("part-00000.csv"),
        header);
  }

  private static Object optional(OptionalLong id) {
    return id.isPresent() ? id.getAsLong() : "";
  }

  private static String label(Enum<?> type) {
    return type.name().charAt(0) + type.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
