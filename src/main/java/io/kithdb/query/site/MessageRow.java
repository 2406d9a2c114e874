package io.kithdb.query.site;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import java.time.Instant;
import java.util.OptionalLong;

/**
 * A post or a comment in a list.
 *
 * @param parentId the message that a comment answers; empty for a post
 * @param replyCount the direct replies
 */
public record MessageRow(
    long id,
    Instant creationDate,
    String content,
    String imageFile,
    long authorId,
    String authorFirstName,
    String authorLastName,
    long forumId,
    OptionalLong parentId,
    int likeCount,
    int replyCount) {
  static MessageRow of(Graph graph, int message) {
    Messages messages = graph.messages();
    Persons persons = graph.persons();
    int author = messages.creator(message);
    int parent = messages.parent(message);
    return new MessageRow(
        messages.id(message),
        messages.creationInstant(message),
        messages.content(message),
        messages.imageFile(message),
        persons.id(author),
        persons.firstName(author),
        persons.lastName(author),
        graph.forums().id(messages.forum(message)),
        parent == NONE ? OptionalLong.empty() : OptionalLong.of(messages.id(parent)),
        messages.likers(message).size(),
        messages.replies(message).size());
  }
}
