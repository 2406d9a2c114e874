-- LadybugDB's graph for LSQB, selected from DuckDB's tables. A name is a label, or else a type
-- between the labels of its two ends. A node has one label there, so each message is stored twice:
-- as a Message, and as a Post or a Comment.

-- name: Country
SELECT id FROM Place WHERE lower(type) = 'country'
-- name: City
SELECT id FROM Place WHERE lower(type) = 'city'
-- name: TagClass
SELECT id FROM TagClass
-- name: Tag
SELECT id FROM Tag
-- name: Person
SELECT id FROM Person
-- name: Forum
SELECT id FROM Forum
-- name: Message
SELECT id FROM message
-- name: Post
SELECT id FROM message WHERE parent IS NULL
-- name: Comment
SELECT id FROM message WHERE parent IS NOT NULL

-- name: City IS_PART_OF Country
SELECT id, parent FROM Place WHERE lower(type) = 'city'
-- name: Tag HAS_TYPE TagClass
SELECT id, class FROM Tag
-- name: Person IS_LOCATED_IN City
SELECT id, city FROM Person
-- name: Person KNOWS Person
SELECT a, b FROM knows WHERE a < b
-- name: Person HAS_INTEREST Tag
SELECT person, tag FROM interest
-- name: Person LIKES Message
SELECT person, message FROM likes
-- name: Forum HAS_MEMBER Person
SELECT forum, person FROM member
-- name: Forum CONTAINER_OF Post
SELECT forum, id FROM message WHERE parent IS NULL
-- name: Message HAS_CREATOR Person
SELECT id, creator FROM message
-- name: Post HAS_CREATOR Person
SELECT id, creator FROM message WHERE parent IS NULL
-- name: Comment HAS_CREATOR Person
SELECT id, creator FROM message WHERE parent IS NOT NULL
-- name: Comment REPLY_OF Message
SELECT id, parent FROM message WHERE parent IS NOT NULL
-- name: Comment REPLY_OF Post
SELECT id, parent FROM message WHERE parent = root
-- name: Message HAS_TAG Tag
SELECT message, tag FROM message_tag
-- name: Comment HAS_TAG Tag
SELECT message, tag FROM message_tag WHERE message IN (SELECT id FROM message WHERE parent IS NOT NULL)
