package io.kithdb.schema;

import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * The reverse of {@link UpdateChanges}, for the changes of SNB's batches and streams. An attribute
 * that a record has no component for, such as a forum's kind, is left out.
 */
public final class ChangeUpdates {
  private ChangeUpdates() {}

  /**
   * The update record that means a change.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Update of(Change change) {
    if (change instanceof Change.AddNode node) {
      return addNode(node);
    } else if (change instanceof Change.AddEdge edge) {
      return addEdge(edge);
    } else if (change instanceof Change.RemoveNode node) {
      return removeNode(node);
    } else if (change instanceof Change.RemoveEdge edge) {
      return removeEdge(edge);
    }
    throw noRecord("edits a node");
  }

  private static Update addNode(Change.AddNode node) {
    AttributeValues values = node.values();
    Instant date = Instant.ofEpochMilli(node.date());
    return switch (node.type()) {
      case PERSON ->
          new AddPerson(
              node.id(),
              values.string(Attribute.PERSON_FIRST_NAME),
              values.string(Attribute.PERSON_LAST_NAME),
              values.string(Attribute.PERSON_GENDER),
              LocalDate.ofEpochDay(values.number(Attribute.PERSON_BIRTHDAY)),
              date,
              values.string(Attribute.PERSON_ADDRESS),
              values.string(Attribute.PERSON_BROWSER),
              values.number(Attribute.PERSON_CITY),
              Items.split(values.string(Attribute.PERSON_LANGUAGES)),
              Items.split(values.string(Attribute.PERSON_EMAILS)),
              ids(node, Edge.INTEREST),
              affiliations(node, Edge.STUDY),
              affiliations(node, Edge.JOB));
      case FORUM ->
          new AddForum(
              node.id(),
              values.string(Attribute.FORUM_TITLE),
              date,
              values.number(Attribute.FORUM_MODERATOR),
              ids(node, Edge.FORUM_TAG));
      case POST ->
          new AddPost(
              node.id(),
              values.string(Attribute.MESSAGE_IMAGE),
              date,
              values.string(Attribute.MESSAGE_ADDRESS),
              values.string(Attribute.MESSAGE_BROWSER),
              values.string(Attribute.MESSAGE_LANGUAGE),
              values.string(Attribute.MESSAGE_CONTENT),
              (int) values.number(Attribute.MESSAGE_LENGTH),
              values.number(Attribute.MESSAGE_CREATOR),
              values.number(Attribute.MESSAGE_FORUM),
              values.number(Attribute.MESSAGE_COUNTRY),
              ids(node, Edge.MESSAGE_TAG));
      case COMMENT ->
          new AddComment(
              node.id(),
              date,
              values.string(Attribute.MESSAGE_ADDRESS),
              values.string(Attribute.MESSAGE_BROWSER),
              values.string(Attribute.MESSAGE_CONTENT),
              (int) values.number(Attribute.MESSAGE_LENGTH),
              values.number(Attribute.MESSAGE_CREATOR),
              values.number(Attribute.MESSAGE_COUNTRY),
              values.number(Attribute.MESSAGE_PARENT),
              ids(node, Edge.MESSAGE_TAG));
      default -> throw noRecord("adds a " + node.type().label() + " in a batch");
    };
  }

  private static Update addEdge(Change.AddEdge edge) {
    Instant date = Instant.ofEpochMilli(edge.payload());
    return switch (edge.edge()) {
      case FRIENDSHIP -> new AddFriendship(edge.fromId(), edge.toId(), date);
      case MEMBERSHIP -> new AddMembership(edge.fromId(), edge.toId(), date);
      case LIKE ->
          edge.toType() == NodeType.POST
              ? new AddPostLike(edge.fromId(), edge.toId(), date)
              : new AddCommentLike(edge.fromId(), edge.toId(), date);
      default -> throw noRecord("adds a " + edge.edge().label());
    };
  }

  private static Update removeNode(Change.RemoveNode node) {
    return switch (node.type()) {
      case PERSON -> new RemovePerson(node.id());
      case FORUM -> new RemoveForum(node.id());
      case POST -> new RemovePost(node.id());
      case COMMENT -> new RemoveComment(node.id());
      default -> throw noRecord("removes a " + node.type().label());
    };
  }

  private static Update removeEdge(Change.RemoveEdge edge) {
    return switch (edge.edge()) {
      case FRIENDSHIP -> new RemoveFriendship(edge.fromId(), edge.toId());
      case MEMBERSHIP -> new RemoveMembership(edge.fromId(), edge.toId());
      case LIKE ->
          edge.toType() == NodeType.POST
              ? new RemovePostLike(edge.fromId(), edge.toId())
              : new RemoveCommentLike(edge.fromId(), edge.toId());
      default -> throw noRecord("removes a " + edge.edge().label());
    };
  }

  private static List<Long> ids(Change.AddNode node, Edge edge) {
    return node.links().stream()
        .filter(link -> link.edge() == edge)
        .map(Change.Link::toId)
        .toList();
  }

  private static List<AddPerson.Affiliation> affiliations(Change.AddNode node, Edge edge) {
    return node.links().stream()
        .filter(link -> link.edge() == edge)
        .map(link -> new AddPerson.Affiliation(link.toId(), (int) link.payload()))
        .toList();
  }

  private static IllegalArgumentException noRecord(String what) {
    return new IllegalArgumentException("no update record " + what);
  }
}
