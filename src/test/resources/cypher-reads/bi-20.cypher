MATCH (a:Person)-[:KNOWS]->(b)-[y:STUDY_AT]->()<-[x:STUDY_AT]-(a)
WITH collect([a, b, abs(x.classYear - y.classYear) + 1]) AS alumni
MATCH (me:Person {id: $person2Id})
CALL algo.cheapestPaths({
  labels: 'Person', edges: alumni, direction: 'both', best: 1, source: me,
  target: [(p:Person)-[:WORK_AT]->(:Company {name: $company}) WHERE p <> me | p]})
YIELD target, cost
RETURN target.id AS id, toInteger(cost) ORDER BY id LIMIT 20
