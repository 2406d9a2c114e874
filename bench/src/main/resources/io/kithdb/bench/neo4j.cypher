// IS, IC and INS for Neo4j. Parameters have the names of the components of KithDB's records.
// Posts and comments reach their authors by different types, so that a query for one skips the other.

// name: indexes
CREATE CONSTRAINT FOR (n:Person) REQUIRE n.id IS UNIQUE
CREATE CONSTRAINT FOR (n:Message) REQUIRE n.id IS UNIQUE
CREATE CONSTRAINT FOR (n:Forum) REQUIRE n.id IS UNIQUE
CREATE CONSTRAINT FOR (n:Tag) REQUIRE n.id IS UNIQUE
CREATE CONSTRAINT FOR (n:Place) REQUIRE n.id IS UNIQUE
CREATE CONSTRAINT FOR (n:Organisation) REQUIRE n.id IS UNIQUE
CREATE CONSTRAINT FOR (n:Tag) REQUIRE n.name IS UNIQUE
CREATE CONSTRAINT FOR (n:TagClass) REQUIRE n.name IS UNIQUE
CREATE CONSTRAINT FOR (n:Country) REQUIRE n.name IS UNIQUE
CREATE INDEX FOR (n:Person) ON (n.firstName)
CREATE INDEX FOR (n:Message) ON (n.created)
CALL db.awaitIndexes(600)
CALL db.prepareForReplanning()

// name: is-1
MATCH (p:Person {id: $personId})-[:LIVES_IN]->(city)
RETURN p.firstName, p.lastName, p.birthday, p.ip, p.browser, city.id, p.gender, p.created

// name: is-2
MATCH (:Person {id: $personId})<-[:POSTED_BY|COMMENTED_BY]-(m)
WITH m, m.created AS created, m.id AS id ORDER BY created DESC, id DESC LIMIT 10
MATCH (m)-[:REPLY_OF*0..]->(post)-[:POSTED_BY]->(author)
RETURN id, m.text, created, post.id, author.id, author.firstName, author.lastName
ORDER BY created DESC, id DESC

// name: is-3
MATCH (:Person {id: $personId})-[k:KNOWS]-(f)
RETURN f.id AS id, f.firstName, f.lastName, k.created AS since ORDER BY since DESC, id

// name: is-4
MATCH (m:Message {id: $messageId}) RETURN m.created, m.text

// name: is-5
MATCH (:Message {id: $messageId})-[:POSTED_BY|COMMENTED_BY]->(p) RETURN p.id, p.firstName, p.lastName

// name: is-6
MATCH (:Message {id: $messageId})-[:REPLY_OF*0..]->()-[:POSTED_IN]->(f)-[:MODERATED_BY]->(p)
RETURN f.id, f.title, p.id, p.firstName, p.lastName

// name: is-7
MATCH (m:Message {id: $messageId})-[:POSTED_BY|COMMENTED_BY]->(original)
MATCH (m)<-[:REPLY_OF]-(c)-[:COMMENTED_BY]->(p)
RETURN c.id AS id, c.text, c.created AS created, p.id AS author, p.firstName, p.lastName,
  EXISTS { (p)-[:KNOWS]-(original) } AS knows
ORDER BY created DESC, author, id

// name: ic-1
MATCH (me:Person {id: $personId}), (p:Person {firstName: $firstName}) WHERE p <> me
MATCH path = shortestPath((me)-[:KNOWS*..3]-(p))
WITH p, length(path) AS distance ORDER BY distance, p.lastName, p.id LIMIT 20
MATCH (p)-[:LIVES_IN]->(city)
RETURN p.id AS id, p.lastName AS name, distance, p.birthday, p.created, p.gender, p.browser, p.ip,
  COLLECT { UNWIND p.emails AS e RETURN e ORDER BY e } AS emails,
  COLLECT { UNWIND p.languages AS l RETURN l ORDER BY l } AS languages, city.name,
  COLLECT { MATCH (p)-[s:STUDIED_AT]->(o)-[:LOCATED_IN]->(at) RETURN [o.name, s.year, at.name] ORDER BY o.name, o.id } AS studies,
  COLLECT { MATCH (p)-[w:WORKS_AT]->(o)-[:LOCATED_IN]->(at) RETURN [o.name, w.year, at.name] ORDER BY o.name, o.id } AS jobs
ORDER BY distance, name, id

// name: ic-2
MATCH (:Person {id: $personId})-[:KNOWS]-(f)<-[:POSTED_BY|COMMENTED_BY]-(m) WHERE m.created < $maxDate
WITH f, m ORDER BY m.created DESC, m.id LIMIT 20
RETURN f.id, f.firstName, f.lastName, m.id, m.text, m.created

// name: ic-3
MATCH (x:Country {name: $countryXName}), (y:Country {name: $countryYName})
UNWIND [x, y] AS country WITH DISTINCT x, y, country
MATCH (country)<-[:WRITTEN_IN]-(m)
WHERE $startDate <= m.created < $startDate + $durationDays * 86400000
MATCH (m)-[:POSTED_BY|COMMENTED_BY]->(p)
WITH x, y, p, sum(toInteger(country = x)) AS inX, sum(toInteger(country = y)) AS inY WHERE inX > 0 AND inY > 0
MATCH (p)-[:LIVES_IN]->()-[:PART_OF]->(home), (me:Person {id: $personId}) WHERE home <> x AND home <> y AND p <> me
MATCH shortestPath((me)-[:KNOWS*..2]-(p))
RETURN p.id AS id, p.firstName, p.lastName, inX, inY, inX + inY AS total ORDER BY total DESC, id LIMIT 20

// name: ic-4
MATCH (:Person {id: $personId})-[:KNOWS]-()<-[:POSTED_BY]-(m)-[:TAGGED]->(t)
WHERE m.created < $startDate + $durationDays * 86400000
WITH t, min(m.created) AS first, count(*) AS posts WHERE first >= $startDate
RETURN t.name AS name, posts ORDER BY posts DESC, name LIMIT 10

// name: ic-5
MATCH (me:Person {id: $personId})-[:KNOWS*1..2]-(p) WHERE p <> me
WITH DISTINCT p
CALL (p) {
  CALL (p) {
    MATCH (p)-[j:MEMBER_OF]->(f) WHERE j.created > $minDate RETURN f, 1 AS joined, 0 AS posted
    UNION ALL
    MATCH (p)<-[:POSTED_BY]-()-[:POSTED_IN]->(f) RETURN f, 0 AS joined, 1 AS posted
  }
  WITH f, max(joined) AS member, sum(posted) AS own WHERE member = 1
  RETURN f, own
}
WITH f, sum(own) AS posts ORDER BY posts DESC, f.id LIMIT 20
RETURN f.title, posts

// name: ic-6
MATCH (me:Person {id: $personId}), (topic:Tag {name: $tagName})<-[:TAGGED]-(m)-[:POSTED_BY]->(p) WHERE p <> me
WITH me, topic, p, collect(m) AS posts
MATCH shortestPath((me)-[:KNOWS*..2]-(p))
UNWIND posts AS m
MATCH (m)-[:TAGGED]->(t) WHERE t <> topic
RETURN t.name AS name, count(*) AS n ORDER BY n DESC, name LIMIT 10

// name: ic-7
MATCH (me:Person {id: $personId})<-[:POSTED_BY|COMMENTED_BY]-(m)-[l:LIKED_BY]->(p)
WITH me, p, min([-l.created, m.id]) AS latest
WITH me, p, -latest[0] AS liked, latest[1] AS id ORDER BY liked DESC, p.id LIMIT 20
MATCH (m:Message {id: id})
RETURN p.id AS liker, p.firstName, p.lastName, liked, id, m.text, toInteger(floor((liked - m.created) / 60000.0)) AS minutes,
  NOT EXISTS { (me)-[:KNOWS]-(p) } AS isNew
ORDER BY liked DESC, liker

// name: ic-8
MATCH (:Person {id: $personId})<-[:POSTED_BY|COMMENTED_BY]-()<-[:REPLY_OF]-(c)
WITH c ORDER BY c.created DESC, c.id LIMIT 20
MATCH (c)-[:COMMENTED_BY]->(p)
RETURN p.id, p.firstName, p.lastName, c.created AS created, c.id AS id, c.text ORDER BY created DESC, id

// name: ic-9
MATCH (me:Person {id: $personId})-[:KNOWS*1..2]-(p) WHERE p <> me
WITH collect(DISTINCT p) AS circle
CALL (circle) {
  MATCH (m:Message) WHERE m.created < $maxDate
  WITH m ORDER BY m.created DESC
  MATCH (m)-[:POSTED_BY|COMMENTED_BY]->(p) WHERE p IN circle
  WITH m LIMIT 20
  RETURN min(m.created) AS oldest
}
MATCH (m:Message) WHERE oldest <= m.created < $maxDate
WITH circle, m
MATCH (m)-[:POSTED_BY|COMMENTED_BY]->(p) WHERE p IN circle
RETURN p.id, p.firstName, p.lastName, m.id AS id, m.text, m.created AS created ORDER BY created DESC, id LIMIT 20

// name: ic-10
MATCH (me:Person {id: $personId})
WITH me, COLLECT { MATCH (me)-[:INTERESTED_IN]->(t) RETURN t } AS interests, COLLECT { MATCH (me)-[:KNOWS]-(f) RETURN f } AS friends
MATCH (me)-[:KNOWS*1..2]-(p)
WITH DISTINCT me, p, interests, friends WHERE p <> me AND NOT p IN friends
WITH p, interests, datetime({epochMillis: p.birthday}) AS born
WHERE (born.month = $month AND born.day >= 21) OR (born.month = $month % 12 + 1 AND born.day <= 21)
WITH p, 2 * COUNT { MATCH (p)<-[:POSTED_BY]-(m)-[:TAGGED]->(t) WHERE t IN interests RETURN DISTINCT m }
  - COUNT { (p)<-[:POSTED_BY]-() } AS score
ORDER BY score DESC, p.id LIMIT 10
MATCH (p)-[:LIVES_IN]->(city)
RETURN p.id AS id, p.firstName, p.lastName, score, p.gender, city.name ORDER BY score DESC, id

// name: ic-11
MATCH (me:Person {id: $personId}), (:Country {name: $countryName})<-[:LOCATED_IN]-(o)<-[w:WORKS_AT]-(p)
WHERE w.year < $workFromYear AND p <> me
MATCH shortestPath((me)-[:KNOWS*..2]-(p))
RETURN p.id AS id, p.firstName, p.lastName, o.name AS company, w.year AS year ORDER BY year, id, company DESC LIMIT 10

// name: ic-12
MATCH (:TagClass {name: $tagClassName})<-[:SUBCLASS_OF*0..]-(class)
WITH collect(class) AS classes
MATCH (:Person {id: $personId})-[:KNOWS]-(f)<-[:COMMENTED_BY]-(c)-[:REPLY_OF]->(m:Post)
WITH classes, f, c, m
MATCH (m)-[:TAGGED]->(t)-[:OF_CLASS]->(class) WHERE class IN classes
WITH f, collect(DISTINCT t.name) AS names, count(DISTINCT c) AS replies ORDER BY replies DESC, f.id LIMIT 20
RETURN f.id, f.firstName, f.lastName, COLLECT { UNWIND names AS name RETURN name ORDER BY name } AS tags, replies

// name: ic-13
MATCH (a:Person {id: $person1Id}), (b:Person {id: $person2Id})
OPTIONAL MATCH path = shortestPath((a)-[:KNOWS*0..]-(b))
RETURN coalesce(length(path), -1) AS hops

// name: ic-14
MATCH (a:Person {id: $person1Id}), (b:Person {id: $person2Id})
MATCH path = allShortestPaths((a)-[:KNOWS*0..]-(b))
WITH collect(nodes(path)) AS paths
CALL (paths) {
  UNWIND paths AS path
  UNWIND path AS p
  WITH collect(DISTINCT p) AS persons
  UNWIND persons AS p
  MATCH (p)<-[:COMMENTED_BY]-()-[:REPLY_OF]->()-[by:POSTED_BY|COMMENTED_BY]->(q) WHERE q IN persons
  WITH p, q, sum(CASE type(by) WHEN 'POSTED_BY' THEN 1.0 ELSE 0.5 END) AS points
  RETURN collect([p, q, points]) AS talk
}
UNWIND paths AS path
RETURN [p IN path | p.id] AS ids,
  reduce(total = 0.0, i IN range(1, size(path) - 1) | total + reduce(edge = 0.0, t IN talk |
    edge + CASE WHEN (t[0] = path[i] AND t[1] = path[i - 1]) OR (t[1] = path[i] AND t[0] = path[i - 1]) THEN t[2] ELSE 0.0 END)) AS weight
ORDER BY weight DESC, ids

// name: AddPerson
MATCH (city:Place {id: $cityId})
CREATE (p:Person {id: $id, firstName: $firstName, lastName: $lastName, gender: $gender, birthday: $birthday, created: $creationDate,
  ip: $locationIp, browser: $browserUsed, languages: $languages, emails: $emails})-[:LIVES_IN]->(city)
WITH p
CALL (p) { UNWIND $tagIds AS id MATCH (t:Tag {id: id}) CREATE (p)-[:INTERESTED_IN]->(t) }
CALL (p) { UNWIND $studyAt AS at MATCH (o:Organisation {id: at[0]}) CREATE (p)-[:STUDIED_AT {year: at[1]}]->(o) }
CALL (p) { UNWIND $workAt AS at MATCH (o:Organisation {id: at[0]}) CREATE (p)-[:WORKS_AT {year: at[1]}]->(o) }

// name: AddPostLike
MATCH (p:Person {id: $personId}), (m:Message {id: $postId}) CREATE (m)-[:LIKED_BY {created: $creationDate}]->(p)

// name: AddCommentLike
MATCH (p:Person {id: $personId}), (m:Message {id: $commentId}) CREATE (m)-[:LIKED_BY {created: $creationDate}]->(p)

// name: AddForum
MATCH (p:Person {id: $moderatorId})
CREATE (f:Forum {id: $id, title: $title, created: $creationDate})-[:MODERATED_BY]->(p)
WITH f UNWIND $tagIds AS id MATCH (t:Tag {id: id}) CREATE (f)-[:ABOUT]->(t)

// name: AddMembership
MATCH (p:Person {id: $personId}), (f:Forum {id: $forumId}) CREATE (p)-[:MEMBER_OF {created: $creationDate}]->(f)

// name: AddPost
MATCH (p:Person {id: $authorId}), (f:Forum {id: $forumId}), (country:Place {id: $countryId})
CREATE (m:Message:Post {id: $id, created: $creationDate, text: CASE $content WHEN '' THEN $imageFile ELSE $content END,
  length: $length, ip: $locationIp, browser: $browserUsed})-[:POSTED_BY]->(p), (m)-[:POSTED_IN]->(f), (m)-[:WRITTEN_IN]->(country)
WITH m UNWIND $tagIds AS id MATCH (t:Tag {id: id}) CREATE (m)-[:TAGGED]->(t)

// name: AddComment
MATCH (p:Person {id: $authorId}), (parent:Message {id: $parentId}), (country:Place {id: $countryId})
CREATE (m:Message:Comment {id: $id, created: $creationDate, text: $content, length: $length, ip: $locationIp,
  browser: $browserUsed})-[:COMMENTED_BY]->(p), (m)-[:REPLY_OF]->(parent), (m)-[:WRITTEN_IN]->(country)
WITH m UNWIND $tagIds AS id MATCH (t:Tag {id: id}) CREATE (m)-[:TAGGED]->(t)

// name: AddFriendship
MATCH (a:Person {id: $person1Id}), (b:Person {id: $person2Id}) CREATE (a)-[:KNOWS {created: $creationDate}]->(b)
