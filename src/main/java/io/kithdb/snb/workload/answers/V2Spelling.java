package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.Values;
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
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The operations in a validation file of Interactive v2. Each is an object with one field, which is
 * named for the driver's class and holds the fields: {@code {"LdbcQuery8": {"personIdQ8": 1}}}.
 * Reads and inserts have the fields of v1, with two exceptions. A membership has a creationDate,
 * and the parent that a comment lacks is 0.
 */
final class V2Spelling {
  private static final Pattern READ = Pattern.compile("Ldbc(Short)?Query(\\d+[ab]?)\\w*");
  private static final List<String> SHORT_READS =
      List.of(
          "PersonProfile",
          "PersonPosts",
          "PersonFriends",
          "MessageContent",
          "MessageCreator",
          "MessageForum",
          "MessageReplies");

  private static final List<Tag> UPDATES =
      List.of(
          tag("LdbcInsert1AddPerson", AddPerson.class),
          tag("LdbcInsert2AddPostLike", AddPostLike.class),
          tag("LdbcInsert3AddCommentLike", AddCommentLike.class),
          tag("LdbcInsert4AddForum", AddForum.class),
          tag("LdbcInsert5AddForumMembership", AddMembership.class),
          tag("LdbcInsert6AddPost", AddPost.class),
          tag("LdbcInsert7AddComment", AddComment.class),
          tag("LdbcInsert8AddFriendship", AddFriendship.class),
          tag("LdbcDelete1RemovePerson", RemovePerson.class, "removePersonIdD1"),
          tag(
              "LdbcDelete2RemovePostLike",
              RemovePostLike.class,
              "removePersonIdD2",
              "removePostIdD2"),
          tag(
              "LdbcDelete3RemoveCommentLike",
              RemoveCommentLike.class,
              "removePersonIdD3",
              "removeCommentIdD3"),
          tag("LdbcDelete4RemoveForum", RemoveForum.class, "removeForumIdD4"),
          tag(
              "LdbcDelete5RemoveForumMembership",
              RemoveMembership.class,
              "removeForumIdD5",
              "removePersonIdD5"),
          tag("LdbcDelete6RemovePostThread", RemovePost.class, "removePostIdD6"),
          tag("LdbcDelete7RemoveCommentSubthread", RemoveComment.class, "removeCommentIdD7"),
          tag(
              "LdbcDelete8RemoveFriendship",
              RemoveFriendship.class,
              "removePerson1Id",
              "removePerson2Id"));

  private V2Spelling() {}

  /** Whether an operation is spelt in this way. */
  static boolean isTagged(JsonNode operation) {
    return operation.size() == 1 && operation.fieldNames().next().startsWith("Ldbc");
  }

  /** Throws {@link IllegalArgumentException}. */
  static Operation parse(JsonNode operation) {
    String name = operation.fieldNames().next();
    JsonNode fields = operation.path(name);
    Matcher read = READ.matcher(name);
    if (read.matches()) {
      String variant =
          read.group(1) == null ? "ic-" + read.group(2) + "-v2" : "is-" + read.group(2);
      Query<?> query = Catalog.find(variant).create(ReadFields.parameters(Operation.texts(fields)));
      return new Operation.Read(variant, operation, query);
    }
    Tag tag =
        UPDATES.stream()
            .filter(known -> known.name.equals(name))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("there is no operation " + Records.show(name)));
    InsertFields values = new InsertFields(fields);
    if (!tag.ids.isEmpty()) {
      Iterator<String> ids = tag.ids.iterator();
      Object delete = RecordShape.of(tag.type).create(component -> values.id(ids.next()));
      return new Operation.Modification(operation, tag.type.cast(delete));
    }
    Update insert =
        tag.type == AddMembership.class ? values.toMembership("creationDate") : values.toInsert();
    if (insert.getClass() != tag.type) {
      throw new IllegalArgumentException("the fields are not those of " + name);
    }
    return new Operation.Modification(operation, insert);
  }

  /** Spells a read of a variant such as "ic-3a-v2" or "is-1". */
  static JsonNode of(String variant, Query<?> query) {
    String number = variant.split("-", -1)[1];
    String name =
        variant.startsWith("ic-")
            ? "LdbcQuery" + number
            : "LdbcShortQuery" + number + SHORT_READS.get(Integer.parseInt(number) - 1);
    return JsonNodeFactory.instance.objectNode().set(name, ReadFields.of(query));
  }

  /** Spells an insert or a delete. */
  static JsonNode of(Update update, LongPredicate isPost) {
    Tag tag =
        UPDATES.stream().filter(known -> known.type == update.getClass()).findFirst().orElseThrow();
    ObjectNode operation = JsonNodeFactory.instance.objectNode();
    if (update instanceof AddMembership) {
      return operation.set(tag.name, Values.json(update, true));
    } else if (tag.ids.isEmpty()) {
      return operation.set(tag.name, InsertSpelling.of(update, isPost, 0));
    }
    ObjectNode fields = operation.putObject(tag.name);
    Iterator<String> ids = tag.ids.iterator();
    Values.json(update, true).forEach(id -> fields.set(ids.next(), id));
    return operation;
  }

  private static Tag tag(String name, Class<? extends Update> type, String... ids) {
    return new Tag(name, type, List.of(ids));
  }

  /** The driver's name for an update, and for a delete the names of its components. */
  private record Tag(String name, Class<? extends Update> type, List<String> ids) {}
}
