package io.kithdb.server.explorer;

import io.kithdb.cypher.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Example questions about a social network, which start from one of its persons. */
final class SnbExamples {
  private SnbExamples() {}

  /** None if nobody has a friend. */
  static List<ExampleQuestion> of(ExploredGraph graph) {
    // About a dozen friends make a picture that is neither bare nor crowded.
    List<Node> persons =
        graph.read(
"""
MATCH (p:Person)-[:KNOWS]-()
WITH p, count(*) AS friends
RETURN p ORDER BY abs(friends - 14), p.id LIMIT 2""",
            Node.class);
    if (persons.size() < 2) {
      return List.of();
    }
    List<ExampleQuestion> all = new ArrayList<>(aboutPersons(persons.get(0), persons.get(1)));
    all.addAll(aboutAll(Map.of("person", Long.toString(persons.get(0).id()))));
    return all;
  }

  private static List<ExampleQuestion> aboutPersons(Node first, Node second) {
    String name = Captions.of(first);
    String id = Long.toString(first.id());
    Map<String, String> person = Map.of("person", id);
    return List.of(
        new ExampleQuestion(
            "Who and what is around " + name + "?",
            "graph",
"""
MATCH (p:Person {id: $person})-[r:KNOWS|STUDY_AT|WORK_AT]-(other)
OPTIONAL MATCH home = (other)-[:IS_LOCATED_IN]->(:City)
RETURN r, home
LIMIT 40""",
            person),
        new ExampleQuestion(
            "How does " + name + " know " + Captions.of(second) + "?",
            "graph",
"""
MATCH (a:Person {id: $person}), (b:Person {id: $other})
MATCH path = allShortestPaths((a)-[:KNOWS*]-(b))
RETURN path
LIMIT 12""",
            Map.of("person", id, "other", Long.toString(second.id()))),
        new ExampleQuestion(
            "Whom might " + name + " like to meet?",
            "table",
"""
MATCH (p:Person {id: $person})-[:KNOWS]-(friend)-[:KNOWS]-(other)
WHERE other <> p AND NOT (p)-[:KNOWS]-(other)
RETURN other.id AS id, other.firstName AS firstName, other.lastName AS lastName,
       count(friend) AS sharedFriends
ORDER BY sharedFriends DESC, id
LIMIT 20""",
            person));
  }

  private static List<ExampleQuestion> aboutAll(Map<String, String> person) {
    return List.of(
        new ExampleQuestion(
            "What do people write about most?",
            "chart",
"""
MATCH (:Message)-[:HAS_TAG]->(tag:Tag)
RETURN tag.name AS tag, count(*) AS messages
ORDER BY messages DESC
LIMIT 15"""),
        new ExampleQuestion(
            "Where do people live?",
            "chart",
"""
MATCH (:Person)-[:IS_LOCATED_IN]->(:City)-[:IS_PART_OF]->(country:Country)
RETURN country.name AS country, count(*) AS persons
ORDER BY persons DESC
LIMIT 15"""),
        new ExampleQuestion(
            "What does a long conversation look like?",
            "graph",
"""
MATCH (post:Post)<-[:REPLY_OF]-(:Comment)<-[:REPLY_OF]-(:Comment)
WITH post LIMIT 1
MATCH thread = (post)<-[:REPLY_OF*]-(:Comment)-[:HAS_CREATOR]->(:Person)
RETURN thread
LIMIT 30"""),
        new ExampleQuestion(
            "Where does a query spend its time?",
            "plan",
"""
PROFILE MATCH (:Person {id: $person})-[:KNOWS]-(friend)<-[:HAS_CREATOR]-(post:Post)
WHERE EXISTS { (post)<-[:LIKES]-(fan) WHERE fan.birthday > friend.birthday }
RETURN friend.firstName AS friend, count(post) AS posts
ORDER BY posts DESC
LIMIT 10""",
            person));
  }
}
