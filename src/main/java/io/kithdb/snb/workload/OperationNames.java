package io.kithdb.snb.workload;

import static java.util.Objects.requireNonNull;

import io.kithdb.snb.workload.catalog.Catalog;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** SNB's names for the operations of the Interactive workload. */
final class OperationNames {
  private static final List<Class<?>> INSERT_TYPES =
      List.of(
          AddPerson.class,
          AddPostLike.class,
          AddCommentLike.class,
          AddForum.class,
          AddMembership.class,
          AddPost.class,
          AddComment.class,
          AddFriendship.class);

  private static final List<Class<?>> DELETE_TYPES =
      List.of(
          RemovePerson.class,
          RemovePostLike.class,
          RemoveCommentLike.class,
          RemoveForum.class,
          RemoveMembership.class,
          RemovePost.class,
          RemoveComment.class,
          RemoveFriendship.class);

  static final List<String> SHORT_READS = numbered("is-", 7);

  private static final List<String> INSERTS = numbered("ins-", INSERT_TYPES.size());
  private static final List<String> DELETES = numbered("del-", DELETE_TYPES.size());

  /** In the order of a report. */
  static final List<String> ALL =
      Stream.of(Catalog.COMPLEX_READS, List.of("ic-14-v2"), SHORT_READS, INSERTS, DELETES)
          .flatMap(List::stream)
          .toList();

  private static final Map<Class<?>, String> BY_TYPE = new HashMap<>();

  static {
    for (int i = 0; i < INSERT_TYPES.size(); i++) {
      BY_TYPE.put(INSERT_TYPES.get(i), INSERTS.get(i));
      BY_TYPE.put(DELETE_TYPES.get(i), DELETES.get(i));
    }
  }

  private OperationNames() {}

  static String of(Update update) {
    return requireNonNull(BY_TYPE.get(update.getClass()), "not an update of the workload");
  }

  static boolean isInsert(Update update) {
    return INSERT_TYPES.contains(update.getClass());
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }
}
