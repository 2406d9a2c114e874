package io.kithdb.snb.files.replay;

import java.util.List;

/**
 * The updates that a stream can hold: the inserts in the order of their numbers in Interactive v1,
 * and then the deletes. Each has the name of its table in Interactive v2, and those of the table's
 * columns in the order of the fields of v1.
 */
enum UpdateKind {
  ADD_PERSON(
      "Person",
      "id firstName lastName gender birthday creationDate locationIP browserUsed LocationCityId"
          + " language email tagIds studyAt workAt"),
  ADD_POST_LIKE("Person_likes_Post", "PersonId PostId creationDate"),
  ADD_COMMENT_LIKE("Person_likes_Comment", "PersonId CommentId creationDate"),
  ADD_FORUM("Forum", "id title creationDate ModeratorPersonId tagIds"),
  ADD_MEMBERSHIP("Forum_hasMember_Person", "ForumId PersonId creationDate"),
  ADD_POST(
      "Post",
      "id imageFile creationDate locationIP browserUsed language content length CreatorPersonId"
          + " ContainerForumId LocationCountryId tagIds"),
  ADD_COMMENT(
      "Comment",
      "id creationDate locationIP browserUsed content length CreatorPersonId LocationCountryId"
          + " ParentPostId ParentCommentId tagIds"),
  ADD_FRIENDSHIP("Person_knows_Person", "Person1Id Person2Id creationDate"),
  REMOVE_PERSON("Person", "id deletionDate"),
  REMOVE_POST_LIKE("Person_likes_Post", "PersonId PostId deletionDate"),
  REMOVE_COMMENT_LIKE("Person_likes_Comment", "PersonId CommentId deletionDate"),
  REMOVE_FORUM("Forum", "id deletionDate"),
  REMOVE_MEMBERSHIP("Forum_hasMember_Person", "ForumId PersonId deletionDate"),
  REMOVE_POST("Post", "id deletionDate"),
  REMOVE_COMMENT("Comment", "id deletionDate"),
  REMOVE_FRIENDSHIP("Person_knows_Person", "Person1Id Person2Id deletionDate");

  static final List<UpdateKind> ALL = List.of(values());
  static final List<UpdateKind> INSERTS = ALL.stream().filter(kind -> !kind.deletes()).toList();

  private final String table;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<String> columns;

  UpdateKind(String table, String columns) {
    this.table = table;
    this.columns = List.of(columns.split(" "));
  }

  String table() {
    return table;
  }

  List<String> columns() {
    return columns;
  }

  boolean deletes() {
    return columns.contains("deletionDate");
  }

  /** The field with the time at which the update is due. */
  int timeField() {
    return columns.indexOf(deletes() ? "deletionDate" : "creationDate");
  }
}
