-- Other forms of the queries in duckdb-bi.sql. The benchmark tries each, and times the fastest.

-- name: bi-2 class-first
WITH own AS MATERIALIZED (SELECT t.id, t.name FROM Tag t JOIN TagClass c ON c.id = t.class WHERE c.name = $tagClass),
used AS (
  SELECT tag, count(*) FILTER (created < $date::TIMESTAMP + INTERVAL 100 DAY) AS early, count(*) AS total
  FROM message_tag JOIN own ON own.id = tag
  WHERE created >= $date AND created < $date::TIMESTAMP + INTERVAL 200 DAY GROUP BY tag)
SELECT name, coalesce(early, 0) AS one, coalesce(total - early, 0) AS two, abs(one - two) AS diff
FROM own LEFT JOIN used ON tag = id ORDER BY diff DESC, name LIMIT 100

-- name: bi-3 joins
WITH busy AS (
  SELECT f.id, count(DISTINCT m.id) AS n
  FROM classed c JOIN message m ON m.id = c.message JOIN Forum f ON f.id = m.forum JOIN resident r ON r.id = f.moderator
  WHERE c.name = $tagClass AND r.country_name = $country GROUP BY f.id ORDER BY n DESC, f.id LIMIT 20)
SELECT id, title, epoch_ms(created), moderator, n FROM busy JOIN Forum USING (id) ORDER BY n DESC, id

-- name: bi-9 replies-apart
WITH opened AS MATERIALIZED (
  SELECT id, creator FROM message WHERE parent IS NULL AND created BETWEEN $startDate AND $endDate),
answered AS (
  SELECT root AS id, count(*) AS n FROM message WHERE parent IS NOT NULL AND created BETWEEN $startDate AND $endDate GROUP BY root),
top AS (
  SELECT creator, count(*) AS threads, count(*) + coalesce(sum(n), 0) AS total FROM opened LEFT JOIN answered USING (id)
  GROUP BY creator ORDER BY total DESC, creator LIMIT 100)
SELECT p.id, p.first_name, p.last_name, threads, total FROM top JOIN Person p ON p.id = creator ORDER BY total DESC, p.id

-- name: bi-10 class-first
WITH RECURSIVE hop(person, distance) AS (
  SELECT $personId::BIGINT, 0
  UNION
  SELECT DISTINCT k.b, h.distance + 1 FROM hop h JOIN knows k ON k.a = h.person WHERE h.distance < $maxPathDistance),
expert AS MATERIALIZED (
  SELECT person FROM hop JOIN resident r ON r.id = person WHERE r.country_name = $country
  GROUP BY person HAVING min(distance) >= greatest($minPathDistance, 1)),
topic AS MATERIALIZED (SELECT t.id FROM Tag t JOIN TagClass c ON c.id = t.class WHERE c.name = $tagClass),
written AS MATERIALIZED (
  SELECT m.id, m.creator FROM message m SEMI JOIN expert e ON e.person = m.creator
    SEMI JOIN (SELECT message FROM message_tag SEMI JOIN topic ON topic.id = tag) x ON x.message = m.id),
counted AS (SELECT creator, tag, count(*) AS n FROM message_tag mt JOIN written w ON w.id = mt.message GROUP BY ALL)
SELECT creator, t.name, n FROM counted JOIN Tag t ON t.id = tag ORDER BY n DESC, t.name, creator LIMIT 100

-- name: bi-12 list
WITH written AS (
  SELECT creator, count(*) AS n FROM message
  WHERE created > $startDate AND length < $lengthThreshold AND content IS NOT NULL
    AND list_contains(string_split($languages, ';'), language)
  GROUP BY creator)
SELECT coalesce(n, 0) AS messages, count(*) AS persons FROM Person p LEFT JOIN written w ON w.creator = p.id
GROUP BY messages ORDER BY persons DESC, messages DESC

-- name: bi-12 grouped
WITH written AS (
  SELECT creator, sum(n) AS n FROM (
    SELECT creator, language, count(*) AS n FROM message
    WHERE created > $startDate AND length < $lengthThreshold AND content IS NOT NULL GROUP BY ALL)
  JOIN (SELECT DISTINCT unnest(string_split($languages, ';')) AS language) USING (language) GROUP BY creator)
SELECT coalesce(n, 0) AS messages, count(*) AS persons FROM Person p LEFT JOIN written w ON w.creator = p.id
GROUP BY messages ORDER BY persons DESC, messages DESC

-- name: bi-13 counts-first
WITH written AS MATERIALIZED (SELECT creator AS id, count(*) AS n FROM message WHERE created < $endDate GROUP BY creator),
zombie AS MATERIALIZED (
  SELECT id FROM resident r LEFT JOIN written USING (id)
  WHERE country_name = $country AND r.created < $endDate
    AND coalesce(n, 0) < date_diff('month', r.created, $endDate::TIMESTAMP) + 1),
own AS MATERIALIZED (SELECT m.id, m.creator FROM message m SEMI JOIN zombie z ON z.id = m.creator),
received AS MATERIALIZED (SELECT o.creator AS id, l.person FROM likes l JOIN own o ON o.id = l.message),
liked AS (
  SELECT r.id, count(z.id) AS undead, count(*) AS total
  FROM received r JOIN Person p ON p.id = r.person LEFT JOIN zombie z ON z.id = r.person
  WHERE p.created < $endDate GROUP BY r.id)
SELECT id, coalesce(undead, 0), coalesce(total, 0), coalesce(undead / total, 0) AS score
FROM zombie LEFT JOIN liked USING (id) ORDER BY score DESC, id LIMIT 100

-- name: bi-15 from-date
-- In SNB's data no message is older than its forum.
WITH RECURSIVE
written AS MATERIALIZED (
  SELECT id, creator, parent, root FROM message
  WHERE created >= $startDate AND forum IN (SELECT id FROM Forum WHERE created BETWEEN $startDate AND $endDate)),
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

-- name: bi-16 by-day
WITH writer AS MATERIALIZED (
  SELECT 0 AS side, creator, count(*) AS n FROM message m JOIN message_tag mt ON mt.message = m.id JOIN Tag t ON t.id = mt.tag
  WHERE t.name = $tagA AND m.created >= $dateA AND m.created < $dateA::TIMESTAMP + INTERVAL 1 DAY
    AND mt.created >= $dateA AND mt.created < $dateA::TIMESTAMP + INTERVAL 1 DAY GROUP BY creator
  UNION ALL
  SELECT 1, creator, count(*) FROM message m JOIN message_tag mt ON mt.message = m.id JOIN Tag t ON t.id = mt.tag
  WHERE t.name = $tagB AND m.created >= $dateB AND m.created < $dateB::TIMESTAMP + INTERVAL 1 DAY
    AND mt.created >= $dateB AND mt.created < $dateB::TIMESTAMP + INTERVAL 1 DAY GROUP BY creator),
crowded AS (
  SELECT x.side, x.creator FROM knows k JOIN writer x ON x.creator = k.a JOIN writer y ON y.creator = k.b AND y.side = x.side
  GROUP BY ALL HAVING count(*) > $maxKnowsLimit)
SELECT creator, max(n) FILTER (side = 0), max(n) FILTER (side = 1) FROM writer ANTI JOIN crowded USING (side, creator)
GROUP BY creator HAVING count(*) = 2 ORDER BY sum(n) DESC, creator LIMIT 20

-- name: bi-19 with-origins
WITH RECURSIVE
goal AS MATERIALIZED (SELECT id FROM Person WHERE city = $city2Id),
best(origin, person, cost) USING KEY (origin, person) AS (
  SELECT id, id, 0 FROM Person WHERE city = $city1Id
  UNION ALL
  SELECT step.origin, step.b, step.cost
  FROM (SELECT f.origin, e.b, min(f.cost + e.cost) AS cost FROM best f JOIN reply_edge e ON e.a = f.person
      WHERE f.cost + e.cost <= (SELECT coalesce(min(cost), 2000000000) FROM recurring.best WHERE person IN (FROM goal))
      GROUP BY f.origin, e.b QUALIFY min(f.cost + e.cost) = min(min(f.cost + e.cost)) OVER (PARTITION BY e.b)) step
    LEFT JOIN recurring.best known ON known.origin = step.origin AND known.person = step.b
  WHERE step.cost < coalesce(known.cost, 2000000000))
SELECT origin, person, cost FROM best WHERE person IN (FROM goal) QUALIFY cost = min(cost) OVER () ORDER BY origin, person
