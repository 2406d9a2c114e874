-- BI 1 to 20 for DuckDB. Parameters have the names of the components of KithDB's query records.

-- name: bi-1
WITH bucket AS (
  SELECT year(created) AS y, parent IS NOT NULL AS is_comment, content IS NOT NULL AS has_content,
    (length >= 40)::INT + (length >= 80)::INT + (length >= 160)::INT AS category, count(*) AS n, sum(length) AS chars
  FROM message WHERE created < $datetime GROUP BY ALL)
SELECT y, is_comment, category, n, chars / n, chars, n / (SELECT sum(n) FROM bucket)
FROM bucket WHERE has_content ORDER BY y DESC, is_comment, category

-- name: bi-2
WITH used AS (
  SELECT tag, count(*) FILTER (created < $date::TIMESTAMP + INTERVAL 100 DAY) AS early, count(*) AS total
  FROM message_tag WHERE created >= $date AND created < $date::TIMESTAMP + INTERVAL 200 DAY GROUP BY tag)
SELECT t.name, coalesce(early, 0) AS one, coalesce(total - early, 0) AS two, abs(one - two) AS diff
FROM Tag t JOIN TagClass c ON c.id = t.class LEFT JOIN used u ON u.tag = t.id
WHERE c.name = $tagClass ORDER BY diff DESC, t.name LIMIT 100

-- name: bi-3
WITH local AS (
  SELECT f.* FROM Forum f JOIN resident r ON r.id = f.moderator WHERE r.country_name = $country),
busy AS (
  SELECT forum, count(*) AS n FROM message
  WHERE forum IN (SELECT id FROM local) AND id IN (SELECT message FROM classed WHERE name = $tagClass)
  GROUP BY forum ORDER BY n DESC, forum LIMIT 20)
SELECT f.id, f.title, epoch_ms(f.created), f.moderator, n FROM busy JOIN local f ON f.id = busy.forum ORDER BY n DESC, f.id

-- name: bi-4
WITH top AS (SELECT id FROM forum_rank WHERE created > $date ORDER BY members DESC, id LIMIT 100),
written AS (SELECT creator, count(*) AS n FROM message WHERE forum IN (FROM top) GROUP BY creator)
SELECT p.id, p.first_name, p.last_name, epoch_ms(p.created), coalesce(n, 0) AS total
FROM Person p LEFT JOIN written w ON w.creator = p.id
WHERE p.id IN (SELECT person FROM member WHERE forum IN (FROM top)) ORDER BY total DESC, p.id LIMIT 100

-- name: bi-5
WITH topic AS MATERIALIZED (SELECT id, creator FROM message WHERE id IN (SELECT message FROM tagged WHERE name = $tag)),
event AS (
  SELECT creator, 0 AS kind FROM topic
  UNION ALL SELECT t.creator, 1 FROM message r JOIN topic t ON t.id = r.parent
  UNION ALL SELECT t.creator, 2 FROM likes l JOIN topic t ON t.id = l.message)
SELECT creator, count(*) FILTER (kind = 1) AS replies, count(*) FILTER (kind = 2) AS liked,
  count(*) FILTER (kind = 0) AS written, written + 2 * replies + 10 * liked AS score
FROM event GROUP BY creator ORDER BY score DESC, creator LIMIT 100

-- name: bi-6
WITH topic AS MATERIALIZED (SELECT id, creator FROM message WHERE id IN (SELECT message FROM tagged WHERE name = $tag)),
authority AS (
  SELECT creator, sum(p.likes) AS score
  FROM (SELECT DISTINCT t.creator, l.person FROM likes l JOIN topic t ON t.id = l.message) JOIN popularity p USING (person)
  GROUP BY creator)
SELECT creator, coalesce(score, 0) AS total FROM (SELECT DISTINCT creator FROM topic) LEFT JOIN authority USING (creator)
ORDER BY total DESC, creator LIMIT 100

-- name: bi-7
WITH topic AS MATERIALIZED (SELECT message FROM tagged WHERE name = $tag),
reply AS MATERIALIZED (SELECT id FROM message WHERE parent IN (FROM topic) EXCEPT FROM topic)
SELECT name, count(*) AS n FROM tagged WHERE message IN (FROM reply) GROUP BY name ORDER BY n DESC, name LIMIT 100

-- name: bi-8
WITH topic AS (SELECT id FROM Tag WHERE name = $tag),
scored AS MATERIALIZED (
  SELECT person, sum(points) AS score FROM (
    SELECT person, 100 AS points FROM interest WHERE tag IN (FROM topic)
    UNION ALL
    SELECT creator, 1 FROM message WHERE created > $startDate AND created < $endDate AND id IN (
      SELECT message FROM message_tag WHERE tag IN (FROM topic) AND created > $startDate AND created < $endDate))
  GROUP BY person),
around AS (SELECT k.a AS person, sum(s.score) AS score FROM knows k JOIN scored s ON s.person = k.b GROUP BY k.a)
SELECT person, s.score, coalesce(a.score, 0) AS friends FROM scored s LEFT JOIN around a USING (person)
ORDER BY s.score + friends DESC, person LIMIT 100

-- name: bi-9
WITH thread AS (
  SELECT max(creator) FILTER (parent IS NULL) AS starter, count(*) AS n
  FROM message WHERE created BETWEEN $startDate AND $endDate GROUP BY root),
top AS (
  SELECT starter, count(*) AS threads, sum(n) AS total FROM thread WHERE starter IS NOT NULL
  GROUP BY starter ORDER BY total DESC, starter LIMIT 100)
SELECT p.id, p.first_name, p.last_name, threads, total FROM top JOIN Person p ON p.id = starter ORDER BY total DESC, p.id

-- name: bi-10
WITH RECURSIVE hop(person, distance) USING KEY (person) AS (
  SELECT $personId::BIGINT, 0
  UNION ALL
  SELECT DISTINCT k.b, h.distance + 1 FROM hop h JOIN knows k ON k.a = h.person
  WHERE h.distance < $maxPathDistance AND k.b NOT IN (SELECT person FROM recurring.hop)),
written AS MATERIALIZED (
  SELECT id, creator FROM message
  WHERE creator IN (SELECT person FROM hop JOIN resident r ON r.id = person
    WHERE distance >= greatest($minPathDistance, 1) AND r.country_name = $country)),
carried AS MATERIALIZED (SELECT w.id, w.creator, mt.tag FROM message_tag mt JOIN written w ON w.id = mt.message)
SELECT creator, t.name, count(*) AS n FROM carried JOIN Tag t ON t.id = tag
WHERE carried.id IN (SELECT x.id FROM carried x JOIN Tag t ON t.id = x.tag JOIN TagClass c ON c.id = t.class WHERE c.name = $tagClass)
GROUP BY creator, t.name ORDER BY n DESC, t.name, creator LIMIT 100

-- name: bi-11
WITH local AS (SELECT id FROM resident WHERE country_name = $country),
edge AS MATERIALIZED (
  SELECT a, b FROM knows WHERE a < b AND created BETWEEN $startDate AND $endDate AND a IN (FROM local) AND b IN (FROM local))
SELECT count(*) FROM edge x JOIN edge y ON y.a = x.b JOIN edge z ON z.a = x.a AND z.b = y.b

-- name: bi-12
WITH written AS (
  SELECT creator, count(*) AS n FROM message
  WHERE created > $startDate AND length < $lengthThreshold AND content IS NOT NULL
    AND language IN (SELECT unnest(string_split($languages, ';')))
  GROUP BY creator)
SELECT coalesce(n, 0) AS messages, count(*) AS persons FROM Person p LEFT JOIN written w ON w.creator = p.id
GROUP BY messages ORDER BY persons DESC, messages DESC

-- name: bi-13
WITH local AS MATERIALIZED (SELECT id, created FROM resident WHERE country_name = $country AND created < $endDate),
zombie AS MATERIALIZED (
  SELECT l.id FROM local l LEFT JOIN (
    SELECT creator, count(*) AS n FROM message WHERE created < $endDate AND creator IN (SELECT id FROM local) GROUP BY creator) w
    ON w.creator = l.id
  WHERE coalesce(n, 0) < date_diff('month', l.created, $endDate::TIMESTAMP) + 1),
liked AS (
  SELECT m.creator AS id, count(*) FILTER (l.person IN (FROM zombie)) AS undead, count(*) AS total
  FROM likes l JOIN (SELECT id, creator FROM message WHERE creator IN (FROM zombie)) m ON m.id = l.message
    JOIN Person p ON p.id = l.person
  WHERE p.created < $endDate GROUP BY m.creator)
SELECT id, coalesce(undead, 0), coalesce(total, 0), coalesce(undead / total, 0) AS score
FROM zombie LEFT JOIN liked USING (id) ORDER BY score DESC, id LIMIT 100

-- name: bi-14
WITH pair AS MATERIALIZED (
  SELECT k.a, k.b, x.city, x.city_name FROM knows k JOIN resident x ON x.id = k.a JOIN resident y ON y.id = k.b
  WHERE x.country_name = $country1 AND y.country_name = $country2),
involved AS MATERIALIZED (SELECT a FROM pair UNION SELECT b FROM pair),
written AS MATERIALIZED (SELECT id, creator, parent FROM message WHERE creator IN (FROM involved)),
act AS MATERIALIZED (
  SELECT DISTINCT c.creator AS actor, p.creator AS target, 4 AS points FROM written c JOIN written p ON p.id = c.parent
  UNION ALL
  SELECT DISTINCT l.person, w.creator, 10 FROM likes l JOIN written w ON w.id = l.message WHERE l.person IN (FROM involved)),
scored AS (
  SELECT a, b, city, city_name, coalesce(sum(points), 0) AS score
  FROM pair LEFT JOIN (SELECT actor AS a, target AS b, points FROM act UNION ALL SELECT target, actor, 1 FROM act) USING (a, b)
  GROUP BY ALL)
SELECT a, b, city_name, score FROM scored QUALIFY row_number() OVER (PARTITION BY city ORDER BY score DESC, a, b) = 1
ORDER BY score DESC, a, b LIMIT 100

-- name: bi-15
WITH RECURSIVE
written AS MATERIALIZED (
  SELECT id, creator, parent, root FROM message
  WHERE forum IN (SELECT id FROM Forum WHERE created BETWEEN $startDate AND $endDate)),
talk AS (
  SELECT least(c.creator, p.creator) AS a, greatest(c.creator, p.creator) AS b,
    sum(CASE WHEN c.parent = c.root THEN 1.0 ELSE 0.5 END)::DOUBLE AS points
  FROM written c JOIN written p ON p.id = c.parent GROUP BY ALL),
edge AS MATERIALIZED (
  SELECT k.a, k.b, 1 / (coalesce(points, 0) + 1) AS cost
  FROM knows k LEFT JOIN talk t ON t.a = least(k.a, k.b) AND t.b = greatest(k.a, k.b)),
best(person, cost) USING KEY (person) AS (
  SELECT id, 0::DOUBLE FROM Person WHERE id = $person1Id
  UNION ALL
  SELECT step.b, step.cost
  FROM (SELECT e.b, min(f.cost + e.cost) AS cost FROM best f JOIN edge e ON e.a = f.person GROUP BY e.b) step
    LEFT JOIN recurring.best known ON known.person = step.b
  WHERE step.cost < least(coalesce(known.cost, 1e18), (SELECT coalesce(min(cost), 1e18) FROM recurring.best WHERE person = $person2Id)))
SELECT coalesce(min(cost), -1) FROM best WHERE person = $person2Id

-- name: bi-16
WITH used AS MATERIALIZED (
  SELECT message, 0 AS side FROM message_tag WHERE tag IN (SELECT id FROM Tag WHERE name = $tagA)
    AND created >= $dateA AND created < $dateA::TIMESTAMP + INTERVAL 1 DAY
  UNION ALL
  SELECT message, 1 FROM message_tag WHERE tag IN (SELECT id FROM Tag WHERE name = $tagB)
    AND created >= $dateB AND created < $dateB::TIMESTAMP + INTERVAL 1 DAY),
writer AS MATERIALIZED (SELECT side, creator, count(*) AS n FROM message m JOIN used u ON u.message = m.id GROUP BY ALL),
crowded AS (
  SELECT x.side, x.creator FROM knows k JOIN writer x ON x.creator = k.a JOIN writer y ON y.creator = k.b AND y.side = x.side
  GROUP BY ALL HAVING count(*) > $maxKnowsLimit)
SELECT creator, max(n) FILTER (side = 0), max(n) FILTER (side = 1) FROM writer ANTI JOIN crowded USING (side, creator)
GROUP BY creator HAVING count(*) = 2 ORDER BY sum(n) DESC, creator LIMIT 20

-- name: bi-17
WITH topic AS MATERIALIZED (
  SELECT id, created, creator, forum, parent FROM message WHERE id IN (SELECT message FROM tagged WHERE name = $tag)),
inside AS MATERIALIZED (
  SELECT forum, person FROM member WHERE forum IN (SELECT forum FROM topic) AND person IN (SELECT creator FROM topic)),
echo AS MATERIALIZED (
  SELECT DISTINCT m.id, m.created, m.forum, x.forum AS source_forum
  FROM topic c JOIN topic m ON m.id = c.parent JOIN inside x ON x.person = m.creator
    JOIN inside y ON y.person = c.creator AND y.forum = x.forum
  WHERE c.creator <> m.creator AND x.forum <> m.forum)
SELECT s.creator, count(DISTINCT e.id) AS n FROM echo e JOIN topic s ON s.forum = e.source_forum
WHERE s.created + to_hours($delta::BIGINT) < e.created
  AND NOT EXISTS (FROM inside i WHERE i.forum = e.forum AND i.person = s.creator)
GROUP BY s.creator ORDER BY n DESC, s.creator LIMIT 10

-- name: bi-18
WITH fan AS MATERIALIZED (
  SELECT a, b FROM knows WHERE a IN (SELECT person FROM interest JOIN Tag t ON t.id = tag WHERE t.name = $tag))
SELECT a, b, n FROM (SELECT x.a, y.a AS b, count(*) AS n FROM fan x JOIN fan y USING (b) WHERE x.a <> y.a GROUP BY x.a, y.a)
  ANTI JOIN fan USING (a, b)
ORDER BY n DESC, a, b LIMIT 20

-- name: bi-19
WITH RECURSIVE
goal AS MATERIALIZED (SELECT id FROM Person WHERE city = $city2Id),
best(person, cost) USING KEY (person) AS (
  SELECT id, 0 FROM Person WHERE city = $city1Id
  UNION ALL
  SELECT step.b, step.cost
  FROM (SELECT e.b, min(f.cost + e.cost) AS cost FROM best f JOIN reply_edge e ON e.a = f.person GROUP BY e.b) step
    LEFT JOIN recurring.best known ON known.person = step.b
  WHERE step.cost < coalesce(known.cost, 2000000000)
    AND step.cost <= (SELECT coalesce(min(cost), 2000000000) FROM recurring.best WHERE person IN (FROM goal))),
reached AS MATERIALIZED (FROM best),
back(person, cost, target, total) AS (
  SELECT person, cost, person, cost FROM reached WHERE person IN (FROM goal) QUALIFY cost = min(cost) OVER ()
  UNION
  SELECT r.person, r.cost, back.target, back.total
  FROM back JOIN reply_edge e ON e.a = back.person JOIN reached r ON r.person = e.b AND r.cost + e.cost = back.cost)
SELECT person, target, total FROM back WHERE cost = 0 ORDER BY person, target

-- name: bi-20
WITH RECURSIVE
goal AS MATERIALIZED (
  SELECT w.person FROM Person_workAt_Company w JOIN Organisation o ON o.id = w.company
  WHERE o.name = $company AND w.person <> $person2Id),
best(person, cost) USING KEY (person) AS (
  SELECT $person2Id::BIGINT, 0
  UNION ALL
  SELECT step.b, step.cost
  FROM (SELECT e.b, min(f.cost + e.cost) AS cost FROM best f JOIN study_edge e ON e.a = f.person GROUP BY e.b) step
    LEFT JOIN recurring.best known ON known.person = step.b
  WHERE step.cost < coalesce(known.cost, 2000000000))
SELECT person, cost FROM best WHERE person IN (FROM goal) QUALIFY cost = min(cost) OVER () ORDER BY person LIMIT 20
