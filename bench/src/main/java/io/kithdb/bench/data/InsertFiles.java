package io.kithdb.bench.data;

import static java.util.Objects.requireNonNull;

import io.kithdb.snb.workload.catalog.Values;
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
import io.kithdb.update.Mutation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes inserts as the CSV files of a snapshot in the composite-merged-fk layout, with no database
 * between them. Their texts must hold no bar, quote or line break.
 */
public final class InsertFiles {
  private static final Map<String, String> HEADERS =
      Map.ofEntries(
          Map.entry("Place", "id|name|url|type|PartOfPlaceId"),
          Map.entry("Organisation", "id|type|name|url|LocationPlaceId"),
          Map.entry("TagClass", "id|name|url|SubclassOfTagClassId"),
          Map.entry("Tag", "id|name|url|TypeTagClassId"),
          Map.entry(
              "Person",
              "creationDate|id|firstName|lastName|gender|birthday|locationIP|browserUsed|LocationCityId|language|email"),
          Map.entry("Forum", "creationDate|id|title|ModeratorPersonId"),
          Map.entry(
              "Post",
              "creationDate|id|imageFile|locationIP|browserUsed|language|content|length|CreatorPersonId|ContainerForumId|LocationCountryId"),
          Map.entry(
              "Comment",
              "creationDate|id|locationIP|browserUsed|content|length|CreatorPersonId|LocationCountryId|ParentPostId|ParentCommentId"),
          Map.entry("Person_hasInterest_Tag", "creationDate|PersonId|TagId"),
          Map.entry("Person_studyAt_University", "creationDate|PersonId|UniversityId|classYear"),
          Map.entry("Person_workAt_Company", "creationDate|PersonId|CompanyId|workFrom"),
          Map.entry("Person_knows_Person", "creationDate|Person1Id|Person2Id"),
          Map.entry("Person_likes_Post", "creationDate|PersonId|PostId"),
          Map.entry("Person_likes_Comment", "creationDate|PersonId|CommentId"),
          Map.entry("Forum_hasMember_Person", "creationDate|ForumId|PersonId"),
          Map.entry("Forum_hasTag_Tag", "creationDate|ForumId|TagId"),
          Map.entry("Post_hasTag_Tag", "creationDate|PostId|TagId"),
          Map.entry("Comment_hasTag_Tag", "creationDate|CommentId|TagId"));

  private final Map<String, List<String>> lines = new HashMap<>();
  private final Set<Long> posts = new HashSet<>();

  /**
   * Writes the inserts among some changes, and returns the other changes. It remembers the posts
   * for later calls.
   */
  public List<Mutation> write(List<Mutation> changes, Path folder) throws IOException {
    HEADERS.forEach((table, header) -> lines.put(table, new ArrayList<>(List.of(header))));
    List<Mutation> others =
        changes.stream()
            .filter(change -> !addStatic(change) && !addNode(change) && !addEdge(change))
            .toList();
    for (Map.Entry<String, List<String>> table : lines.entrySet()) {
      Path file = fileOf(folder, table.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, table.getValue());
    }
    return others;
  }

  /** Where the rows of a table are. */
  public static Path fileOf(Path folder, String table) {
    return folder
        .resolve(requireNonNull(HEADERS.get(table)).startsWith("id") ? "static" : "dynamic")
        .resolve(table)
        .resolve("part-0.csv");
  }

  private boolean addStatic(Mutation change) {
    if (change instanceof AddPlace it) {
      row("Place", it.id(), it.name(), it.url(), it.type(), it.partOfId());
    } else if (change instanceof AddOrganisation it) {
      row("Organisation", it.id(), it.type(), it.name(), it.url(), it.placeId());
    } else if (change instanceof AddTagClass it) {
      row("TagClass", it.id(), it.name(), it.url(), it.parentId());
    } else if (change instanceof AddTag it) {
      row("Tag", it.id(), it.name(), it.url(), it.tagClassId());
    } else {
      return false;
    }
    return true;
  }

  private boolean addNode(Mutation change) {
    if (change instanceof AddPerson it) {
      row(
          "Person",
          it.creationDate(),
          it.id(),
          it.firstName(),
          it.lastName(),
          it.gender(),
          it.birthday(),
          it.locationIp(),
          it.browserUsed(),
          it.cityId(),
          it.languages(),
          it.emails());
      it.tagIds().forEach(tag -> row("Person_hasInterest_Tag", it.creationDate(), it.id(), tag));
      affiliations("Person_studyAt_University", it, it.studyAt());
      affiliations("Person_workAt_Company", it, it.workAt());
    } else if (change instanceof AddForum it) {
      row("Forum", it.creationDate(), it.id(), it.title(), it.moderatorId());
      it.tagIds().forEach(tag -> row("Forum_hasTag_Tag", it.creationDate(), it.id(), tag));
    } else if (change instanceof AddPost it) {
      posts.add(it.id());
      row(
          "Post",
          it.creationDate(),
          it.id(),
          it.imageFile(),
          it.locationIp(),
          it.browserUsed(),
          it.language(),
          it.content(),
          it.length(),
          it.authorId(),
          it.forumId(),
          it.countryId());
      it.tagIds().forEach(tag -> row("Post_hasTag_Tag", it.creationDate(), it.id(), tag));
    } else if (change instanceof AddComment it) {
      boolean toPost = posts.contains(it.parentId());
      row(
          "Comment",
          it.creationDate(),
          it.id(),
          it.locationIp(),
          it.browserUsed(),
          it.content(),
          it.length(),
          it.authorId(),
          it.countryId(),
          toPost ? it.parentId() : "",
          toPost ? "" : it.parentId());
      it.tagIds().forEach(tag -> row("Comment_hasTag_Tag", it.creationDate(), it.id(), tag));
    } else {
      return false;
    }
    return true;
  }

  private void affiliations(String table, AddPerson person, List<AddPerson.Affiliation> places) {
    places.forEach(
        at -> row(table, person.creationDate(), person.id(), at.organisationId(), at.year()));
  }

  private boolean addEdge(Mutation change) {
    if (change instanceof AddFriendship it) {
      row(
          "Person_knows_Person",
          it.creationDate(),
          Math.min(it.person1Id(), it.person2Id()),
          Math.max(it.person1Id(), it.person2Id()));
    } else if (change instanceof AddMembership it) {
      row("Forum_hasMember_Person", it.creationDate(), it.forumId(), it.personId());
    } else if (change instanceof AddPostLike it) {
      row("Person_likes_Post", it.creationDate(), it.personId(), it.postId());
    } else if (change instanceof AddCommentLike it) {
      row("Person_likes_Comment", it.creationDate(), it.personId(), it.commentId());
    } else {
      return false;
    }
    return true;
  }

  private void row(String table, Object... fields) {
    requireNonNull(lines.get(table))
        .add(Stream.of(fields).map(InsertFiles::text).collect(Collectors.joining("|")));
  }

  private static String text(Object field) {
    if (field instanceof OptionalLong id) {
      return id.isPresent() ? Long.toString(id.getAsLong()) : "";
    } else if (field instanceof Enum<?> type) {
      return type.name().charAt(0) + type.name().substring(1).toLowerCase(Locale.ROOT);
    }
    // Languages and addresses are sets, which KithDB gives in this order.
    return Values.text(field instanceof List<?> items ? items.stream().sorted().toList() : field);
  }
}
