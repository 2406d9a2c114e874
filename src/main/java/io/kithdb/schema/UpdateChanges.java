package io.kithdb.schema;

import static io.kithdb.schema.Attribute.FORUM_KIND;
import static io.kithdb.schema.Attribute.FORUM_MODERATOR;
import static io.kithdb.schema.Attribute.FORUM_TITLE;

import io.kithdb.graph.ForumKind;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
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
import java.util.ArrayList;
import java.util.List;

/** The update records in the terms of the schema, and back: their one hand-written mirror. */
public final class UpdateChanges {
  private UpdateChanges() {}

  public static Change of(Update update) {
    if (update instanceof AddComment comment) {
      return comment(comment);
    } else if (update instanceof AddCommentLike like) {
      return dated(
          Edge.LIKE, like.personId(), NodeType.COMMENT, like.commentId(), like.creationDate());
    } else if (update instanceof AddMembership member) {
      return dated(
          Edge.MEMBERSHIP,
          member.forumId(),
          NodeType.PERSON,
          member.personId(),
          member.creationDate());
    } else if (update instanceof AddPostLike like) {
      return dated(Edge.LIKE, like.personId(), NodeType.POST, like.postId(), like.creationDate());
    } else if (update instanceof AddPost post) {
      return post(post);
    } else if (update instanceof AddFriendship friends) {
      return dated(
          Edge.FRIENDSHIP,
          friends.person1Id(),
          NodeType.PERSON,
          friends.person2Id(),
          friends.creationDate());
    } else if (update instanceof AddForum forum) {
      return forum(forum);
    } else if (update instanceof AddPerson person) {
      return person(person);
    }
    return removalOrStaticNode(update);
  }

  private static Change removalOrStaticNode(Update update) {
    if (update instanceof RemoveComment comment) {
      return new Change.RemoveNode(NodeType.COMMENT, comment.id());
    } else if (update instanceof RemovePost post) {
      return new Change.RemoveNode(NodeType.POST, post.id());
    } else if (update instanceof RemoveForum forum) {
      return new Change.RemoveNode(NodeType.FORUM, forum.id());
    } else if (update instanceof RemovePerson person) {
      return new Change.RemoveNode(NodeType.PERSON, person.id());
    } else if (update instanceof RemoveCommentLike like) {
      return new Change.RemoveEdge(Edge.LIKE, like.personId(), NodeType.COMMENT, like.commentId());
    } else if (update instanceof RemovePostLike like) {
      return new Change.RemoveEdge(Edge.LIKE, like.personId(), NodeType.POST, like.postId());
    } else if (update instanceof RemoveFriendship friends) {
      return new Change.RemoveEdge(
          Edge.FRIENDSHIP, friends.person1Id(), NodeType.PERSON, friends.person2Id());
    } else if (update instanceof RemoveMembership member) {
      return new Change.RemoveEdge(
          Edge.MEMBERSHIP, member.forumId(), NodeType.PERSON, member.personId());
    }
    return staticNode(update);
  }

  private static Change staticNode(Update update) {
    if (update instanceof AddPlace place) {
      return undated(
          NodeType.PLACE,
          place.id(),
          new AttributeValues(NodeTable.PLACE)
              .set(Attribute.PLACE_NAME, place.name())
              .set(Attribute.PLACE_URL, place.url())
              .set(Attribute.PLACE_TYPE, place.type().ordinal())
              .set(Attribute.PLACE_PARENT, place.partOfId()));
    } else if (update instanceof AddOrganisation organisation) {
      return undated(
          NodeType.ORGANISATION,
          organisation.id(),
          new AttributeValues(NodeTable.ORGANISATION)
              .set(Attribute.ORGANISATION_TYPE, organisation.type().ordinal())
              .set(Attribute.ORGANISATION_NAME, organisation.name())
              .set(Attribute.ORGANISATION_URL, organisation.url())
              .set(Attribute.ORGANISATION_PLACE, organisation.placeId()));
    } else if (update instanceof AddTagClass tagClass) {
      return undated(
          NodeType.TAG_CLASS,
          tagClass.id(),
          new AttributeValues(NodeTable.TAG_CLASS)
              .set(Attribute.TAG_CLASS_NAME, tagClass.name())
              .set(Attribute.TAG_CLASS_URL, tagClass.url())
              .set(Attribute.TAG_CLASS_PARENT, tagClass.parentId()));
    } else if (update instanceof AddTag tag) {
      return undated(
          NodeType.TAG,
          tag.id(),
          new AttributeValues(NodeTable.TAG)
              .set(Attribute.TAG_NAME, tag.name())
              .set(Attribute.TAG_URL, tag.url())
              .set(Attribute.TAG_TYPE, tag.tagClassId()));
    }
    throw new IllegalArgumentException("the schema has no change for " + update.getClass());
  }

  private static Change person(AddPerson person) {
    AttributeValues values =
        new AttributeValues(NodeTable.PERSON)
            .set(Attribute.PERSON_FIRST_NAME, person.firstName())
            .set(Attribute.PERSON_LAST_NAME, person.lastName())
            .set(Attribute.PERSON_GENDER, person.gender())
            .set(Attribute.PERSON_BIRTHDAY, person.birthday().toEpochDay())
            .set(Attribute.PERSON_ADDRESS, person.locationIp())
            .set(Attribute.PERSON_BROWSER, person.browserUsed())
            .set(Attribute.PERSON_CITY, person.cityId())
            .set(Attribute.PERSON_LANGUAGES, Items.join(person.languages()))
            .set(Attribute.PERSON_EMAILS, Items.join(person.emails()));
    List<Change.NewEdge> links = links(Edge.INTEREST, person.tagIds());
    for (AddPerson.Affiliation study : person.studyAt()) {
      links.add(new Change.NewEdge(Edge.STUDY, study.organisationId(), study.year()));
    }
    for (AddPerson.Affiliation job : person.workAt()) {
      links.add(new Change.NewEdge(Edge.JOB, job.organisationId(), job.year()));
    }
    return new Change.AddNode(
        NodeType.PERSON, person.id(), person.creationDate().toEpochMilli(), values, links);
  }

  private static Change forum(AddForum forum) {
    AttributeValues values =
        new AttributeValues(NodeTable.FORUM)
            .set(FORUM_TITLE, forum.title())
            .set(FORUM_MODERATOR, forum.moderatorId())
            .set(FORUM_KIND, ForumKind.ofTitle(forum.title()).ordinal());
    return new Change.AddNode(
        NodeType.FORUM,
        forum.id(),
        forum.creationDate().toEpochMilli(),
        values,
        links(Edge.FORUM_TAG, forum.tagIds()));
  }

  private static Change post(AddPost post) {
    AttributeValues values =
        new AttributeValues(NodeTable.MESSAGE)
            .set(Attribute.MESSAGE_IMAGE, post.imageFile())
            .set(Attribute.MESSAGE_ADDRESS, post.locationIp())
            .set(Attribute.MESSAGE_BROWSER, post.browserUsed())
            .set(Attribute.MESSAGE_LANGUAGE, post.language())
            .set(Attribute.MESSAGE_CONTENT, post.content())
            .set(Attribute.MESSAGE_LENGTH, post.length())
            .set(Attribute.MESSAGE_CREATOR, post.authorId())
            .set(Attribute.MESSAGE_FORUM, post.forumId())
            .set(Attribute.MESSAGE_COUNTRY, post.countryId());
    return new Change.AddNode(
        NodeType.POST,
        post.id(),
        post.creationDate().toEpochMilli(),
        values,
        links(Edge.MESSAGE_TAG, post.tagIds()));
  }

  private static Change comment(AddComment comment) {
    AttributeValues values =
        new AttributeValues(NodeTable.MESSAGE)
            .set(Attribute.MESSAGE_ADDRESS, comment.locationIp())
            .set(Attribute.MESSAGE_BROWSER, comment.browserUsed())
            .set(Attribute.MESSAGE_CONTENT, comment.content())
            .set(Attribute.MESSAGE_LENGTH, comment.length())
            .set(Attribute.MESSAGE_CREATOR, comment.authorId())
            .set(Attribute.MESSAGE_COUNTRY, comment.countryId())
            .set(Attribute.MESSAGE_PARENT, comment.parentId());
    return new Change.AddNode(
        NodeType.COMMENT,
        comment.id(),
        comment.creationDate().toEpochMilli(),
        values,
        links(Edge.MESSAGE_TAG, comment.tagIds()));
  }

  private static Change undated(NodeType type, long id, AttributeValues values) {
    return new Change.AddNode(type, id, 0, values, List.of());
  }

  private static Change dated(Edge edge, long fromId, NodeType toType, long toId, Instant date) {
    return new Change.AddEdge(edge, fromId, toType, toId, date.toEpochMilli());
  }

  private static List<Change.NewEdge> links(Edge edge, List<Long> ids) {
    List<Change.NewEdge> links = new ArrayList<>(ids.size());
    for (long id : ids) {
      links.add(new Change.NewEdge(edge, id, 0));
    }
    return links;
  }

  /**
   * The update record that means a change.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Update toUpdate(Change change) {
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
        .map(Change.NewEdge::toId)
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
