package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Records;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;

/** The fields of an insert in an Interactive validation file. Their names tell its type. */
final class InsertFields {
  private final JsonNode fields;

  InsertFields(JsonNode fields) {
    this.fields = fields;
  }

  Update toInsert() {
    if (fields.has("personFirstName")) {
      return new AddPerson(
          id("personId"),
          text("personFirstName"),
          text("personLastName"),
          text("gender"),
          birthday(),
          time("creationDate"),
          text("locationIp"),
          text("browserUsed"),
          id("cityId"),
          list("languages", JsonNode::asText),
          list("emails", JsonNode::asText),
          tagIds(),
          affiliations("studyAt"),
          affiliations("workAt"));
    } else if (fields.has("forumTitle")) {
      return new AddForum(
          id("forumId"),
          text("forumTitle"),
          time("creationDate"),
          id("moderatorPersonId"),
          tagIds());
    } else if (fields.has("imageFile")) {
      return new AddPost(
          id("postId"),
          text("imageFile"),
          time("creationDate"),
          text("locationIp"),
          text("browserUsed"),
          text("language"),
          text("content"),
          number("length"),
          id("authorPersonId"),
          id("forumId"),
          id("countryId"),
          tagIds());
    } else if (fields.has("replyToPostId")) {
      return new AddComment(
          id("commentId"),
          time("creationDate"),
          text("locationIp"),
          text("browserUsed"),
          text("content"),
          number("length"),
          id("authorPersonId"),
          id("countryId"),
          Math.max(id("replyToPostId"), id("replyToCommentId")),
          tagIds());
    } else if (fields.has("postId")) {
      return new AddPostLike(id("personId"), id("postId"), time("creationDate"));
    } else if (fields.has("commentId")) {
      return new AddCommentLike(id("personId"), id("commentId"), time("creationDate"));
    } else if (fields.has("joinDate")) {
      return toMembership("joinDate");
    } else if (fields.has("person1Id")) {
      return new AddFriendship(id("person1Id"), id("person2Id"), time("creationDate"));
    }
    throw new IllegalArgumentException("the fields are those of no Interactive operation");
  }

  Update toMembership(String dateField) {
    return new AddMembership(id("forumId"), id("personId"), time(dateField));
  }

  private JsonNode field(String name) {
    if (!fields.has(name)) {
      throw new IllegalArgumentException("the field " + name + " is missing");
    }
    return fields.get(name);
  }

  private String text(String name) {
    return field(name).isNull() ? "" : field(name).asText();
  }

  private <T> T parsed(String name, String text, Class<T> boxed, Class<?> type) {
    try {
      return boxed.cast(Values.parse(text, type));
    } catch (BadValue e) {
      throw new IllegalArgumentException(
          name + ": found " + Records.show(text) + ", expected " + e.getMessage(), e);
    }
  }

  long id(String name) {
    return parsed(name, text(name), Long.class, long.class);
  }

  private int number(String name) {
    return parsed(name, text(name), Integer.class, int.class);
  }

  private Instant time(String name) {
    return parsed(name, text(name), Instant.class, Instant.class);
  }

  /** The day as it is written, whatever time of day follows. */
  private LocalDate birthday() {
    // A text that is no time at all is refused there, under the field's name.
    time("birthday");
    return Dates.parseDay(text("birthday"));
  }

  private <T> List<T> list(String name, Function<JsonNode, T> element) {
    return Values.items(field(name)).map(element).toList();
  }

  private List<Long> tagIds() {
    return list("tagIds", tag -> parsed("tagIds", tag.asText(), Long.class, long.class));
  }

  private List<AddPerson.Affiliation> affiliations(String name) {
    return list(name, InsertFields::new).stream()
        .map(at -> new AddPerson.Affiliation(at.id("organizationId"), at.number("year")))
        .toList();
  }
}
