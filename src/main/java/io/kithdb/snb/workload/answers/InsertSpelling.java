package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/** Writes the fields that {@link InsertFields} reads, in the order of LDBC's driver. */
final class InsertSpelling {
  /** For each insert, the components that the driver has another name for. */
  private static final Map<Class<?>, Map<String, String>> RENAMED =
      Map.of(
          AddPerson.class,
          Map.of("id", "personId", "firstName", "personFirstName", "lastName", "personLastName"),
          AddPostLike.class,
          Map.of(),
          AddCommentLike.class,
          Map.of(),
          AddForum.class,
          Map.of("id", "forumId", "title", "forumTitle", "moderatorId", "moderatorPersonId"),
          AddMembership.class,
          Map.of("creationDate", "joinDate"),
          AddPost.class,
          Map.of("id", "postId", "authorId", "authorPersonId"),
          AddComment.class,
          Map.of("id", "commentId", "parentId", "replyToPostId"),
          AddFriendship.class,
          Map.of());

  private InsertSpelling() {}

  /** A comment has a field for either kind of parent, and {@code noParent} in one of them. */
  static JsonNode of(Update insert, LongPredicate isPost, long noParent) {
    Map<String, String> names = RENAMED.get(insert.getClass());
    if (names == null) {
      throw new IllegalArgumentException("a validation file cannot hold " + insert);
    }
    ObjectNode components = Values.json(insert, true);
    ObjectNode fields = components.objectNode();
    for (Map.Entry<String, JsonNode> field : components.properties()) {
      fields.set(names.getOrDefault(field.getKey(), field.getKey()), field.getValue());
    }
    if (insert instanceof AddComment comment) {
      boolean toPost = isPost.test(comment.parentId());
      fields.remove("authorId");
      fields
          .put("replyToPostId", toPost ? comment.parentId() : noParent)
          .put("authorPersonId", comment.authorId())
          .put("replyToCommentId", toPost ? noParent : comment.parentId());
    } else if (insert instanceof AddPerson person) {
      addAffiliations(fields.putArray("studyAt"), person.studyAt());
      addAffiliations(fields.putArray("workAt"), person.workAt());
    }
    return fields;
  }

  private static void addAffiliations(ArrayNode list, List<AddPerson.Affiliation> affiliations) {
    affiliations.forEach(
        at -> list.addObject().put("organizationId", at.organisationId()).put("year", at.year()));
  }
}
