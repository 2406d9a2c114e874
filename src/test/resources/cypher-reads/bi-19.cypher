MATCH (a:Person)-[:KNOWS]->(b)
MATCH (a)<-[:HAS_CREATOR]-()-[:REPLY_OF]-()-[:HAS_CREATOR]->(b)
WITH a, b, round(40 - sqrt(count(*))) AS price
WITH collect([a, b, CASE WHEN price < 1 THEN 1 ELSE price END]) AS talks
CALL algo.cheapestPaths({
  labels: 'Person', edges: talks, direction: 'both', best: 1,
  source: [(p:Person)-[:IS_LOCATED_IN]->(:City {id: $city1Id}) | p],
  target: [(p:Person)-[:IS_LOCATED_IN]->(:City {id: $city2Id}) | p]})
YIELD source, target, cost
RETURN source.id AS one, target.id AS two, cost ORDER BY one, two
