package io.kithdb.bench.peer;

import io.kithdb.bench.data.InsertFiles;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Has Neo4j read the files of {@link InsertFiles} itself, and make edits and removals by its own
 * Cypher. Nothing of its graph has passed through KithDB.
 */
final class Neo4jLoader {
  private static final String MESSAGE =
      "id: toInteger(r.id), creationDate: TIME(r.creationDate), locationIP: r.locationIP, browserUsed: r.browserUsed, content: r.content, length: toInteger(r.length)";
  private static final String NAMED = "{id: toInteger(r.id), name: r.name, url: r.url}";

  /** For each table, the node that a row makes. */
  private static final List<String> NODES =
      List.of(
          "Place (n:Place:$(r.type) " + NAMED + ")",
          "Organisation (n:Organisation:$(r.type) " + NAMED + ")",
          "TagClass (n:TagClass " + NAMED + ")",
          "Tag (n:Tag " + NAMED + ")",
          "Person (n:Person {id: toInteger(r.id), creationDate: TIME(r.creationDate), firstName: r.firstName, lastName: r.lastName, gender: r.gender, birthday: DAY(r.birthday), locationIP: r.locationIP, browserUsed: r.browserUsed, speaks: split(r.language, ';'), email: split(r.email, ';')})",
          "Forum (n:Forum {id: toInteger(r.id), creationDate: TIME(r.creationDate), title: r.title})",
          "Post (n:Message:Post {" + MESSAGE + ", imageFile: r.imageFile, language: r.language})",
          "Comment (n:Message:Comment {" + MESSAGE + "})");

  /** The table, the label and the column of each end, the type, and any property. */
  private static final String RELATIONSHIPS =
      """
      Place Place id Place PartOfPlaceId IS_PART_OF
      Organisation Organisation id Place LocationPlaceId IS_LOCATED_IN
      TagClass TagClass id TagClass SubclassOfTagClassId IS_SUBCLASS_OF
      Tag Tag id TagClass TypeTagClassId HAS_TYPE
      Person Person id Place LocationCityId IS_LOCATED_IN
      Forum Forum id Person ModeratorPersonId HAS_MODERATOR
      Post Post id Person CreatorPersonId HAS_CREATOR
      Post Post id Place LocationCountryId IS_LOCATED_IN
      Post Forum ContainerForumId Post id CONTAINER_OF
      Comment Comment id Person CreatorPersonId HAS_CREATOR
      Comment Comment id Place LocationCountryId IS_LOCATED_IN
      Comment Comment id Post ParentPostId REPLY_OF
      Comment Comment id Comment ParentCommentId REPLY_OF
      Person_hasInterest_Tag Person PersonId Tag TagId HAS_INTEREST
      Forum_hasTag_Tag Forum ForumId Tag TagId HAS_TAG
      Post_hasTag_Tag Post PostId Tag TagId HAS_TAG
      Comment_hasTag_Tag Comment CommentId Tag TagId HAS_TAG
      Person_studyAt_University Person PersonId University UniversityId STUDY_AT classYear:toInteger(r.classYear)
      Person_workAt_Company Person PersonId Company CompanyId WORK_AT workFrom:toInteger(r.workFrom)
      Person_knows_Person Person Person1Id Person Person2Id KNOWS creationDate:TIME(r.creationDate)
      Person_likes_Post Person PersonId Post PostId LIKES creationDate:TIME(r.creationDate)
      Person_likes_Comment Person PersonId Comment CommentId LIKES creationDate:TIME(r.creationDate)
      Forum_hasMember_Person Forum ForumId Person PersonId HAS_MEMBER JOINED:TIME(r.creationDate)
      """;

  private final Neo4jStore store;
  private final boolean interactive;

  Neo4jLoader(Neo4jStore store, boolean interactive) {
    this.store = store;
    this.interactive = interactive;
  }

  void load(Path folder) {
    NODES.forEach(
        line -> forEachRow(folder, line.split(" ", 2)[0], "CREATE " + line.split(" ", 2)[1]));
    RELATIONSHIPS
        .lines()
        .map(line -> line.split(" ", -1))
        .forEach(
            words ->
                forEachRow(
                    folder,
                    words[0],
                    "MATCH (a:%s {id: toInteger(r.%s)}), (b:%s {id: toInteger(r.%s)}) CREATE (a)-[:%s {%s}]->(b)"
                        .formatted(
                            words[1],
                            words[2],
                            words[3],
                            words[4],
                            words[5],
                            words.length > 6 ? words[6] : "")));
  }

  /** Makes an edit of a person's first name and city, or a removal with SNB's cascade. */
  void apply(Mutation change) {
    String threads = " OPTIONAL MATCH (m)<-[:REPLY_OF*0..]-(gone) DETACH DELETE gone";
    if (change instanceof EditPerson it) {
      store.rows(
          "MATCH (p:Person {id: $id})-[old:IS_LOCATED_IN]->(), (c:City {id: $city}) DELETE old CREATE (p)-[:IS_LOCATED_IN]->(c) SET p.firstName = $name",
          Map.of(
              "id", it.id(), "city", it.values().get("city"), "name", it.values().get("firstName")),
          Duration.ZERO);
    } else if (change instanceof RemoveFriendship it) {
      run(
          "MATCH (:Person {id: %d})-[k:KNOWS]-(:Person {id: %d}) DELETE k"
              .formatted(it.person1Id(), it.person2Id()));
    } else if (change instanceof RemoveComment it) {
      run("MATCH (m:Comment {id: " + it.id() + "})" + threads);
    } else if (change instanceof RemovePost it) {
      run("MATCH (m:Post {id: " + it.id() + "})" + threads);
    } else {
      String person = "MATCH (p:Person {id: " + ((RemovePerson) change).id() + "})";
      String forums = person + "<-[:HAS_MODERATOR]-(f:Forum WHERE f.title =~ '(Wall|Album) .*')";
      run(forums + "-[:CONTAINER_OF]->(m)" + threads);
      run(forums + " DETACH DELETE f");
      run(person + "<-[:HAS_CREATOR]-(m)" + threads);
      run(person + " DETACH DELETE p");
    }
  }

  private void forEachRow(Path folder, String table, String clauses) {
    String text =
        clauses
            .replace("JOINED", interactive ? "joinDate" : "creationDate")
            .replaceAll(
                "TIME(\\([\\w.]+\\))", interactive ? "datetime$1.epochMillis" : "datetime$1")
            .replaceAll("DAY(\\([\\w.]+\\))", interactive ? "datetime$1.epochMillis" : "date$1");
    run(
        "LOAD CSV WITH HEADERS FROM '"
            + InsertFiles.fileOf(folder, table).toUri()
            + "' AS r FIELDTERMINATOR '|' "
            + text);
  }

  private void run(String text) {
    store.execute(List.of(text));
  }
}
