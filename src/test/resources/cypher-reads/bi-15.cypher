CALL {
  MATCH (a:Person)-[:KNOWS]->(b)
  RETURN a, b, 0.0 AS points
  UNION ALL
  MATCH (f:Forum)-[:CONTAINER_OF]->()<-[:REPLY_OF*0..]-(m)<-[:REPLY_OF]-()-[:HAS_CREATOR]->(one),
        (m)-[:HAS_CREATOR]->(other)-[k:KNOWS]-(one)
  WHERE $startDate <= f.creationDate <= $endDate
  RETURN startNode(k) AS a, endNode(k) AS b, CASE WHEN m:Post THEN 1.0 ELSE 0.5 END AS points
}
WITH a, b, sum(points) AS s
WITH collect([a, b, 1 / (s + 1)]) AS friendships
MATCH (here:Person {id: $person1Id}), (there:Person {id: $person2Id})
CALL algo.cheapestPaths({labels: 'Person', edges: friendships, direction: 'both', source: here, target: there})
YIELD cost
RETURN coalesce(min(cost), -1.0)
