package io.kithdb.engine.write.declared;

import io.kithdb.cypher.Cypher;
import io.kithdb.schema.RecordShape;
import io.kithdb.update.AddForumOfKind;
import io.kithdb.update.Edit;
import io.kithdb.update.Mutation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Says in Cypher what a mutation means, in one of several ways. A text reads it from {@code $u}.
 */
final class MutationTexts {
  private static final String THREADS = "<-[:REPLY_OF*0..]-";
  private static final Map<String, String> EDGES =
      Map.of(
          "PostLike",
          "Person personId LIKES Post postId",
          "CommentLike",
          "Person personId LIKES Comment commentId",
          "Membership",
          "Forum forumId HAS_MEMBER Person personId",
          "Friendship",
          "Person person1Id KNOWS Person person2Id",
          "Interest",
          "Person personId HAS_INTEREST Tag tagId",
          "Study",
          "Person personId STUDY_AT University universityId",
          "Job",
          "Person personId WORK_AT Company companyId",
          "MessageTag",
          "Message messageId HAS_TAG Tag tagId",
          "ForumTag",
          "Forum forumId HAS_TAG Tag tagId");

  /** By the name of a value, the relationship that it stands for, with a place for a variable. */
  private static final Map<String, String> KEYS =
      Map.of(
          "city",
          "-[%s:IS_LOCATED_IN]->(%s:City%s)",
          "country",
          "-[%s:IS_LOCATED_IN]->(%s:Country%s)",
          "moderator",
          "-[%s:HAS_MODERATOR]->(%s:Person%s)",
          "author",
          "-[%s:HAS_CREATOR]->(%s:Person%s)",
          "forum",
          "<-[%s:CONTAINER_OF]-(%s:Forum%s)",
          "parent",
          "-[%s:REPLY_OF]->(%s:Message%s)");

  private static final Map<String, String> RENAMED =
      Map.of("locationIp", "locationIP", "languages", "speaks", "emails", "email");

  private final Random random;

  MutationTexts(long seed) {
    this.random = new Random(seed);
  }

  /** One statement for some mutations, each in a subquery of its own if there are several. */
  Cypher of(List<? extends Mutation> mutations) {
    StringJoiner text = new StringJoiner("\n");
    Map<String, Object> parameters = new HashMap<>();
    for (Mutation mutation : mutations) {
      Map<String, Object> values = new HashMap<>();
      String name = "u" + parameters.size();
      String part = text(mutation, values).replace("$u.", "$" + name + ".");
      text.add(mutations.size() == 1 ? part : "CALL { " + part + " }");
      parameters.put(name, values);
    }
    return Cypher.prepare(text.toString()).with(parameters);
  }

  private String text(Mutation mutation, Map<String, Object> values) {
    String name = mutation.getClass().getSimpleName();
    String noun = name.replaceFirst("^(Add|Remove|Edit)", "");
    if (mutation instanceof Edit edit) {
      return edit(noun, edit, values);
    } else if (mutation instanceof AddForumOfKind forum) {
      values.putAll(valuesOf(forum.forum()));
      values.put("kind", forum.kind().name().toLowerCase(Locale.ROOT));
      return addNode("Forum", values);
    }
    values.putAll(valuesOf(mutation));
    if (EDGES.containsKey(noun)) {
      return edge(EDGES.get(noun).split(" ", -1), name.startsWith("Add"), values);
    }
    return name.startsWith("Add") ? addNode(noun, values) : removeNode(noun);
  }

  private String addNode(String label, Map<String, Object> values) {
    List<String> keys =
        new ArrayList<>(
            KEYS.keySet().stream().filter(key -> values.containsKey(key + "Id")).sorted().toList());
    Collections.shuffle(keys, random);
    Map<String, Object> properties = new HashMap<>(values);
    properties.keySet().removeIf(name -> name.matches(".*(Id|Ids|At)"));
    values.put("properties", properties);
    StringBuilder text = new StringBuilder();
    int style = random.nextInt(3);
    if (style == 0) {
      keys.forEach(key -> text.append("MATCH " + target(key) + " "));
      text.append(
          "CREATE (n:"
              + label
              + " {"
              + properties.keySet().stream()
                  .map(name -> name + ": $u." + name)
                  .collect(Collectors.joining(", "))
              + "})");
      keys.forEach(key -> text.append(", (n)" + toBound(key)));
    } else {
      text.append(
          style == 1
              ? "CREATE (n:" + label + ") SET n = $u.properties"
              : "CREATE (n:" + label + " {id: $u.id}) SET n += $u.properties");
      keys.forEach(
          key ->
              text.append(
                  " WITH n MATCH "
                      + target(key)
                      + (style == 1 ? " CREATE (n)" : " MERGE (n)")
                      + toBound(key)));
    }
    text.append(
        " WITH n CALL { WITH n UNWIND $u.tagIds AS id MATCH (t:Tag {id: id}) CREATE (n)-[:"
            + (label.equals("Person") ? "HAS_INTEREST" : "HAS_TAG")
            + "]->(t) }");
    if (label.equals("Person")) {
      text.append(
          " CALL { WITH n UNWIND $u.studyAt AS s MATCH (o:University {id: s[0]}) CREATE (n)-[:STUDY_AT {classYear: s[1]}]->(o) }");
      text.append(
          " CALL { WITH n UNWIND $u.workAt AS w MATCH (o:Company {id: w[0]}) CREATE (n)-[r:WORK_AT]->(o) SET r.workFrom = w[1] }");
    }
    return text.toString();
  }

  private String removeNode(String label) {
    String match = "MATCH (n:" + label + " {id: $u.id})";
    boolean isTopDown = random.nextBoolean();
    if (label.equals("Forum")) {
      return match
          + " OPTIONAL MATCH (n)-[:CONTAINER_OF]->()"
          + THREADS
          + "(m) "
          + (isTopDown
              ? "DETACH DELETE n WITH m MATCH (:Tag {id: 1}) DETACH DELETE m"
              : "DETACH DELETE m, n");
    } else if (label.equals("Person")) {
      return match
          + " CALL { WITH n MATCH (n)<-[:HAS_CREATOR]-()"
          + THREADS
          + "(m) DETACH DELETE m }"
          + " OPTIONAL MATCH (n)<-[:HAS_MODERATOR]-(f) WHERE f.kind <> 'group' OPTIONAL MATCH (f)-[:CONTAINER_OF]->()"
          + THREADS
          + "(m) DETACH DELETE "
          + (isTopDown ? "n, f, m" : "m, f, n");
    }
    return match
        + THREADS
        + "(m) "
        + (isTopDown ? "DETACH DELETE m" : "MATCH (m)-[r]-() DELETE m, r");
  }

  private String edge(String[] edge, boolean adds, Map<String, Object> values) {
    String ends =
        "MATCH (a:%s {id: $u.%s}), (b:%s {id: $u.%s}) "
            .formatted(edge[0], edge[1], edge[3], edge[4]);
    String either = "(a)-[r:" + edge[2] + (edge[2].equals("KNOWS") ? "]-(b)" : "]->(b)");
    if (!adds) {
      return ends + "MATCH " + either + " DELETE r";
    }
    Map<String, Object> properties = new HashMap<>(values);
    properties.keySet().removeAll(List.of(edge[1], edge[4]));
    values.put("properties", properties);
    return ends
        + (random.nextBoolean()
            ? "MERGE " + either + " ON CREATE SET r = $u.properties"
            : "CREATE (a)-[r:" + edge[2] + "]->(b) SET r += $u.properties");
  }

  private String edit(String label, Edit edit, Map<String, Object> values) {
    Map<String, Object> properties = new HashMap<>();
    StringBuilder matches = new StringBuilder("MATCH (n:" + label + " {id: $u.id})");
    StringBuilder writes = new StringBuilder(" SET n += $u.properties");
    edit.values()
        .forEach(
            (name, value) -> {
              if (KEYS.containsKey(name)) {
                values.put(name + "Id", value);
                matches.append(
                    " MATCH "
                        + target(name)
                        + " OPTIONAL MATCH (n)"
                        + KEYS.get(name).formatted("r", "", ""));
                writes.append(
                    switch (random.nextInt(3)) {
                      case 0 -> " DELETE r CREATE (n)" + toBound(name);
                      case 1 -> " CREATE (n)" + toBound(name) + " DELETE r";
                      default -> " DELETE r MERGE (n)" + toBound(name);
                    });
              } else {
                properties.put(
                    name,
                    value instanceof Enum<?> constant
                        ? constant.name().toLowerCase(Locale.ROOT)
                        : value);
              }
            });
    if (properties.get("content") instanceof String content) {
      properties.putIfAbsent("length", content.length());
    }
    values.putAll(Map.of("id", edit.id(), "properties", properties));
    return matches + writes.toString();
  }

  private static String target(String key) {
    return KEYS.get(key).replaceFirst("^[^(]*", "").formatted(key, " {id: $u." + key + "Id}");
  }

  private static String toBound(String key) {
    return KEYS.get(key).replaceFirst("\\(.*", "").formatted("") + "(" + key + ")";
  }

  private static Map<String, Object> valuesOf(Object record) {
    Map<String, Object> values = new HashMap<>();
    Iterator<Object> components = RecordShape.valuesOf(record).iterator();
    for (String name : RecordShape.of(record.getClass()).names()) {
      Object value = components.next();
      values.put(
          RENAMED.getOrDefault(name, name),
          name.endsWith("At")
              ? ((List<?>) value).stream().map(RecordShape::valuesOf).toList()
              : value);
    }
    return values;
  }
}
