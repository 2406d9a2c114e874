-- LSQB's nine counts for DuckDB. LSQB tests optimisers, so each is written as the join that it
-- counts, with nothing aggregated by hand. A join that a foreign key makes needless is left out.
-- A comment on a post is a message whose parent is its root.

-- name: q1
SELECT count(*) FROM member m JOIN message c ON c.forum = m.forum JOIN message_tag t ON t.message = c.id
WHERE c.parent = c.root

-- name: q2
SELECT count(*) FROM message c JOIN message p ON p.id = c.parent JOIN knows k ON k.a = c.creator AND k.b = p.creator
WHERE c.parent = c.root AND p.parent IS NULL

-- name: q3
WITH local AS MATERIALIZED (
  SELECT k.a, k.b FROM knows k JOIN resident x ON x.id = k.a JOIN resident y ON y.id = k.b WHERE x.country = y.country)
SELECT count(*) FROM local x JOIN local y ON y.a = x.b JOIN local z ON z.a = y.b AND z.b = x.a

-- name: q4
SELECT count(*) FROM message_tag t JOIN likes l ON l.message = t.message JOIN message c ON c.parent = t.message

-- name: q5
SELECT count(*) FROM message c JOIN message_tag x ON x.message = c.parent JOIN message_tag y ON y.message = c.id
WHERE x.tag <> y.tag

-- name: q6
SELECT count(*) FROM knows x JOIN knows y ON y.a = x.b JOIN interest i ON i.person = y.b WHERE x.a <> y.b

-- name: q7
SELECT count(*) FROM message_tag t LEFT JOIN likes l ON l.message = t.message LEFT JOIN message c ON c.parent = t.message

-- name: q8
SELECT count(*) FROM message c JOIN message_tag x ON x.message = c.parent JOIN message_tag y ON y.message = c.id
WHERE x.tag <> y.tag AND NOT EXISTS (FROM message_tag z WHERE z.message = c.id AND z.tag = x.tag)

-- name: q9
WITH stranger AS (
  SELECT y.b AS person FROM knows x JOIN knows y ON y.a = x.b
  WHERE x.a <> y.b AND NOT EXISTS (FROM knows z WHERE z.a = x.a AND z.b = y.b))
SELECT count(*) FROM stranger JOIN interest USING (person)
