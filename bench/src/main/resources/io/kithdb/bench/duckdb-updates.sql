-- Loading and batches for DuckDB. Post, Comment, Person_knows_Person and the gone_ tables only
-- stage the rows of files. The message table holds each message's root post, forum and language.

-- name: schema
CREATE TABLE Place (id INT, name TEXT, url TEXT, type TEXT, parent INT);
CREATE TABLE Organisation (id INT, type TEXT, name TEXT, url TEXT, place INT);
CREATE TABLE Tag (id INT, name TEXT, url TEXT, class INT);
CREATE TABLE TagClass (id INT, name TEXT, url TEXT, parent INT);
CREATE TABLE Person (created TIMESTAMP, id BIGINT, first_name TEXT, last_name TEXT, gender TEXT,
  birthday DATE, ip TEXT, browser TEXT, city INT, languages TEXT, emails TEXT);
CREATE TABLE Forum (created TIMESTAMP, id BIGINT, title TEXT, moderator BIGINT);
CREATE TABLE Post (created TIMESTAMP, id BIGINT, image TEXT, ip TEXT, browser TEXT, language TEXT,
  content TEXT, length INT, creator BIGINT, forum BIGINT, country INT);
CREATE TABLE Comment (created TIMESTAMP, id BIGINT, ip TEXT, browser TEXT, content TEXT, length INT,
  creator BIGINT, country INT, parent_post BIGINT, parent_comment BIGINT);
CREATE TABLE message (created TIMESTAMP, id BIGINT, image TEXT, ip TEXT, browser TEXT, language TEXT,
  content TEXT, length INT, creator BIGINT, forum BIGINT, country INT, parent BIGINT, root BIGINT);
CREATE TABLE Person_knows_Person (created TIMESTAMP, a BIGINT, b BIGINT);
CREATE TABLE knows (created TIMESTAMP, a BIGINT, b BIGINT);
CREATE TABLE member (created TIMESTAMP, forum BIGINT, person BIGINT);
CREATE TABLE likes (created TIMESTAMP, person BIGINT, message BIGINT);
CREATE TABLE message_tag (created TIMESTAMP, message BIGINT, tag INT);
CREATE TABLE interest (created TIMESTAMP, person BIGINT, tag INT);
CREATE TABLE Forum_hasTag_Tag (created TIMESTAMP, forum BIGINT, tag INT);
CREATE TABLE Person_studyAt_University (created TIMESTAMP, person BIGINT, university INT, year INT);
CREATE TABLE Person_workAt_Company (created TIMESTAMP, person BIGINT, company INT, year INT);
CREATE TABLE gone_Person (deleted TIMESTAMP, id BIGINT);
CREATE TABLE gone_Forum (deleted TIMESTAMP, id BIGINT);
CREATE TABLE gone_Post (deleted TIMESTAMP, id BIGINT);
CREATE TABLE gone_Comment (deleted TIMESTAMP, id BIGINT);
CREATE TABLE gone_likes (deleted TIMESTAMP, person BIGINT, message BIGINT);
CREATE TABLE gone_Forum_hasMember_Person (deleted TIMESTAMP, forum BIGINT, person BIGINT);
CREATE TABLE gone_Person_knows_Person (deleted TIMESTAMP, a BIGINT, b BIGINT);
CREATE VIEW resident AS
  SELECT p.id, p.created, p.city, city.name AS city_name, city.parent AS country, land.name AS country_name
  FROM Person p JOIN Place city ON city.id = p.city JOIN Place land ON land.id = city.parent;
CREATE VIEW tagged AS SELECT mt.message, t.name FROM message_tag mt JOIN Tag t ON t.id = mt.tag;
CREATE VIEW classed AS
  SELECT mt.message, c.name FROM message_tag mt JOIN Tag t ON t.id = mt.tag JOIN TagClass c ON c.id = t.class;

-- name: insert
INSERT INTO knows SELECT created, a, b FROM Person_knows_Person UNION ALL SELECT created, b, a FROM Person_knows_Person;
INSERT INTO message SELECT *, NULL, id FROM Post;
INSERT INTO message
  WITH RECURSIVE rooted(id, root, forum, language) AS (
    SELECT c.id, m.root, m.forum, m.language FROM Comment c JOIN message m ON m.id = coalesce(c.parent_post, c.parent_comment)
    UNION ALL
    SELECT c.id, r.root, r.forum, r.language FROM Comment c JOIN rooted r ON r.id = c.parent_comment)
  SELECT c.created, c.id, NULL, c.ip, c.browser, r.language, c.content, c.length, c.creator, r.forum,
    c.country, coalesce(c.parent_post, c.parent_comment), r.root
  FROM Comment c JOIN rooted r USING (id);
CREATE OR REPLACE TABLE Post AS FROM Post LIMIT 0;
CREATE OR REPLACE TABLE Comment AS FROM Comment LIMIT 0;
CREATE OR REPLACE TABLE Person_knows_Person AS FROM Person_knows_Person LIMIT 0;

-- name: sort
CREATE OR REPLACE TABLE message AS FROM message ORDER BY created;
CREATE OR REPLACE TABLE message_tag AS FROM message_tag ORDER BY created;
CREATE OR REPLACE TABLE likes AS FROM likes ORDER BY created;
CREATE OR REPLACE TABLE member AS FROM member ORDER BY created;
CREATE OR REPLACE TABLE knows AS FROM knows ORDER BY created;
CREATE OR REPLACE TABLE Forum AS FROM Forum ORDER BY created;
CREATE OR REPLACE TABLE Person AS FROM Person ORDER BY created;

-- name: delete
INSERT INTO gone_Forum SELECT NULL, id FROM Forum
  WHERE moderator IN (SELECT id FROM gone_Person) AND (title LIKE 'Wall %' OR title LIKE 'Album %');
CREATE OR REPLACE TABLE doomed AS
  WITH RECURSIVE
    top AS MATERIALIZED (
      SELECT id, root FROM message WHERE id IN (SELECT id FROM gone_Post UNION ALL SELECT id FROM gone_Comment)
      UNION SELECT id, root FROM message WHERE creator IN (SELECT id FROM gone_Person)
      UNION SELECT id, root FROM message WHERE forum IN (SELECT id FROM gone_Forum)),
    thread AS MATERIALIZED (SELECT id, parent FROM message WHERE root IN (SELECT root FROM top)),
    below(id) AS (SELECT id FROM top UNION SELECT t.id FROM thread t JOIN below b ON t.parent = b.id)
  FROM below;
DELETE FROM message WHERE id IN (FROM doomed);
DELETE FROM message_tag WHERE message IN (FROM doomed);
DELETE FROM likes WHERE message IN (FROM doomed) OR person IN (SELECT id FROM gone_Person);
DELETE FROM likes USING gone_likes g WHERE likes.person = g.person AND likes.message = g.message;
DELETE FROM member WHERE forum IN (SELECT id FROM gone_Forum) OR person IN (SELECT id FROM gone_Person);
DELETE FROM member USING gone_Forum_hasMember_Person g WHERE member.forum = g.forum AND member.person = g.person;
DELETE FROM knows WHERE a IN (SELECT id FROM gone_Person) OR b IN (SELECT id FROM gone_Person);
DELETE FROM knows USING gone_Person_knows_Person g
  WHERE least(knows.a, knows.b) = least(g.a, g.b) AND greatest(knows.a, knows.b) = greatest(g.a, g.b);
DELETE FROM Forum_hasTag_Tag WHERE forum IN (SELECT id FROM gone_Forum);
DELETE FROM Forum WHERE id IN (SELECT id FROM gone_Forum);
DELETE FROM interest WHERE person IN (SELECT id FROM gone_Person);
DELETE FROM Person_studyAt_University WHERE person IN (SELECT id FROM gone_Person);
DELETE FROM Person_workAt_Company WHERE person IN (SELECT id FROM gone_Person);
DELETE FROM Person WHERE id IN (SELECT id FROM gone_Person);
TRUNCATE gone_Person;
TRUNCATE gone_Forum;
TRUNCATE gone_Post;
TRUNCATE gone_Comment;
TRUNCATE gone_likes;
TRUNCATE gone_Forum_hasMember_Person;
TRUNCATE gone_Person_knows_Person;

-- name: precompute
CREATE OR REPLACE TABLE forum_rank AS
  SELECT f.id, f.created, best.members
  FROM Forum f JOIN (
    SELECT forum, max(members) AS members
    FROM (SELECT m.forum, count(*) AS members FROM member m JOIN resident r ON r.id = m.person GROUP BY m.forum, r.country)
    GROUP BY forum) best ON best.forum = f.id;
CREATE OR REPLACE TABLE popularity AS
  SELECT m.creator AS person, count(*) AS likes FROM likes l JOIN message m ON m.id = l.message GROUP BY m.creator;
CREATE OR REPLACE TABLE reply_edge AS
  WITH talk AS (
    SELECT least(c.creator, p.creator) AS a, greatest(c.creator, p.creator) AS b, count(*) AS replies
    FROM message c JOIN message p ON p.id = c.parent GROUP BY ALL)
  SELECT k.a, k.b, greatest(round(40 - sqrt(t.replies)), 1)::INT AS cost
  FROM knows k JOIN talk t ON t.a = least(k.a, k.b) AND t.b = greatest(k.a, k.b);
CREATE OR REPLACE TABLE study_edge AS
  SELECT k.a, k.b, min(abs(x.year - y.year)) + 1 AS cost
  FROM knows k JOIN Person_studyAt_University x ON x.person = k.a
    JOIN Person_studyAt_University y ON y.person = k.b AND y.university = x.university
  GROUP BY k.a, k.b;
