package io.kithdb.snb.schema;

import static io.kithdb.snb.schema.SnbAttributes.FORUM_KIND;
import static io.kithdb.snb.schema.SnbAttributes.FORUM_MODERATOR;
import static io.kithdb.snb.schema.SnbAttributes.FORUM_TITLE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.graph.ForumKind;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeType;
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
          SnbEdges.LIKE, like.personId(), SnbTypes.COMMENT, like.commentId(), like.creationDate());
    } else if (update instanceof AddMembership member) {
      return dated(
          SnbEdges.MEMBERSHIP,
          member.forumId(),
          SnbTypes.PERSON,
          member.personId(),
          member.creationDate());
    } else if (update instanceof AddPostLike like) {
      return dated(
          SnbEdges.LIKE, like.personId(), SnbTypes.POST, like.postId(), like.creationDate());
    } else if (update instanceof AddPost post) {
      return post(post);
    } else if (update instanceof AddFriendship friends) {
      return dated(
          SnbEdges.FRIENDSHIP,
          friends.person1Id(),
          SnbTypes.PERSON,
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
      return new Change.RemoveNode(SnbTypes.COMMENT, comment.id());
    } else if (update instanceof RemovePost post) {
      return new Change.RemoveNode(SnbTypes.POST, post.id());
    } else if (update instanceof RemoveForum forum) {
      return new Change.RemoveNode(SnbTypes.FORUM, forum.id());
    } else if (update instanceof RemovePerson person) {
      return new Change.RemoveNode(SnbTypes.PERSON, person.id());
    } else if (update instanceof RemoveCommentLike like) {
      return new Change.RemoveEdge(
          SnbEdges.LIKE, like.personId(), SnbTypes.COMMENT, like.commentId());
    } else if (update instanceof RemovePostLike like) {
      return new Change.RemoveEdge(SnbEdges.LIKE, like.personId(), SnbTypes.POST, like.postId());
    } else if (update instanceof RemoveFriendship friends) {
      return new Change.RemoveEdge(
          SnbEdges.FRIENDSHIP, friends.person1Id(), SnbTypes.PERSON, friends.person2Id());
    } else if (update instanceof RemoveMembership member) {
      return new Change.RemoveEdge(
          SnbEdges.MEMBERSHIP, member.forumId(), SnbTypes.PERSON, member.personId());
    }
    return staticNode(update);
  }

  private static Change staticNode(Update update) {
    if (update instanceof AddPlace place) {
      return undated(
          SnbTypes.PLACE,
          place.id(),
          new AttributeValues(SNB, SnbTables.PLACE)
              .set(SnbAttributes.PLACE_NAME, place.name())
              .set(SnbAttributes.PLACE_URL, place.url())
              .set(SnbAttributes.PLACE_TYPE, place.type().ordinal())
              .set(SnbAttributes.PLACE_PARENT, place.partOfId()));
    } else if (update instanceof AddOrganisation organisation) {
      return undated(
          SnbTypes.ORGANISATION,
          organisation.id(),
          new AttributeValues(SNB, SnbTables.ORGANISATION)
              .set(SnbAttributes.ORGANISATION_TYPE, organisation.type().ordinal())
              .set(SnbAttributes.ORGANISATION_NAME, organisation.name())
              .set(SnbAttributes.ORGANISATION_URL, organisation.url())
              .set(SnbAttributes.ORGANISATION_PLACE, organisation.placeId()));
    } else if (update instanceof AddTagClass tagClass) {
      return undated(
          SnbTypes.TAG_CLASS,
          tagClass.id(),
          new AttributeValues(SNB, SnbTables.TAG_CLASS)
              .set(SnbAttributes.TAG_CLASS_NAME, tagClass.name())
              .set(SnbAttributes.TAG_CLASS_URL, tagClass.url())
              .set(SnbAttributes.TAG_CLASS_PARENT, tagClass.parentId()));
    } else if (update instanceof AddTag tag) {
      return undated(
          SnbTypes.TAG,
          tag.id(),
          new AttributeValues(SNB, SnbTables.TAG)
              .set(SnbAttributes.TAG_NAME, tag.name())
              .set(SnbAttributes.TAG_URL, tag.url())
              .set(SnbAttributes.TAG_TYPE, tag.tagClassId()));
    }
    throw new IllegalArgumentException("the schema has no change for " + update.getClass());
  }

  private static Change person(AddPerson person) {
    AttributeValues values =
        new AttributeValues(SNB, SnbTables.PERSON)
            .set(SnbAttributes.PERSON_FIRST_NAME, person.firstName())
            .set(SnbAttributes.PERSON_LAST_NAME, person.lastName())
            .set(SnbAttributes.PERSON_GENDER, person.gender())
            .set(SnbAttributes.PERSON_BIRTHDAY, person.birthday().toEpochDay())
            .set(SnbAttributes.PERSON_ADDRESS, person.locationIp())
            .set(SnbAttributes.PERSON_BROWSER, person.browserUsed())
            .set(SnbAttributes.PERSON_CITY, person.cityId())
            .set(SnbAttributes.PERSON_LANGUAGES, Items.join(person.languages()))
            .set(SnbAttributes.PERSON_EMAILS, Items.join(person.emails()));
    List<Change.NewEdge> links = links(SnbEdges.INTEREST, person.tagIds());
    for (AddPerson.Affiliation study : person.studyAt()) {
      links.add(new Change.NewEdge(SnbEdges.STUDY, study.organisationId(), study.year()));
    }
    for (AddPerson.Affiliation job : person.workAt()) {
      links.add(new Change.NewEdge(SnbEdges.JOB, job.organisationId(), job.year()));
    }
    return new Change.AddNode(
        SnbTypes.PERSON, person.id(), person.creationDate().toEpochMilli(), values, links);
  }

  private static Change forum(AddForum forum) {
    AttributeValues values =
        new AttributeValues(SNB, SnbTables.FORUM)
            .set(FORUM_TITLE, forum.title())
            .set(FORUM_MODERATOR, forum.moderatorId())
            .set(FORUM_KIND, ForumKind.ofTitle(forum.title()).ordinal());
    return new Change.AddNode(
        SnbTypes.FORUM,
        forum.id(),
        forum.creationDate().toEpochMilli(),
        values,
        links(SnbEdges.FORUM_TAG, forum.tagIds()));
  }

  private static Change post(AddPost post) {
    AttributeValues values =
        new AttributeValues(SNB, SnbTables.MESSAGE)
            .set(SnbAttributes.MESSAGE_IMAGE, post.imageFile())
            .set(SnbAttributes.MESSAGE_ADDRESS, post.locationIp())
            .set(SnbAttributes.MESSAGE_BROWSER, post.browserUsed())
            .set(SnbAttributes.MESSAGE_LANGUAGE, post.language())
            .set(SnbAttributes.MESSAGE_CONTENT, post.content())
            .set(SnbAttributes.MESSAGE_LENGTH, post.length())
            .set(SnbAttributes.MESSAGE_CREATOR, post.authorId())
            .set(SnbAttributes.MESSAGE_FORUM, post.forumId())
            .set(SnbAttributes.MESSAGE_COUNTRY, post.countryId());
    return new Change.AddNode(
        SnbTypes.POST,
        post.id(),
        post.creationDate().toEpochMilli(),
        values,
        links(SnbEdges.MESSAGE_TAG, post.tagIds()));
  }

  private static Change comment(AddComment comment) {
    AttributeValues values =
        new AttributeValues(SNB, SnbTables.MESSAGE)
            .set(SnbAttributes.MESSAGE_ADDRESS, comment.locationIp())
            .set(SnbAttributes.MESSAGE_BROWSER, comment.browserUsed())
            .set(SnbAttributes.MESSAGE_CONTENT, comment.content())
            .set(SnbAttributes.MESSAGE_LENGTH, comment.length())
            .set(SnbAttributes.MESSAGE_CREATOR, comment.authorId())
            .set(SnbAttributes.MESSAGE_COUNTRY, comment.countryId())
            .set(SnbAttributes.MESSAGE_PARENT, comment.parentId());
    return new Change.AddNode(
        SnbTypes.COMMENT,
        comment.id(),
        comment.creationDate().toEpochMilli(),
        values,
        links(SnbEdges.MESSAGE_TAG, comment.tagIds()));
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
    if (node.type() == SnbTypes.PERSON) {
      return new AddPerson(
          node.id(),
          values.string(SnbAttributes.PERSON_FIRST_NAME),
          values.string(SnbAttributes.PERSON_LAST_NAME),
          values.string(SnbAttributes.PERSON_GENDER),
          LocalDate.ofEpochDay(values.number(SnbAttributes.PERSON_BIRTHDAY)),
          date,
          values.string(SnbAttributes.PERSON_ADDRESS),
          values.string(SnbAttributes.PERSON_BROWSER),
          values.number(SnbAttributes.PERSON_CITY),
          Items.split(values.string(SnbAttributes.PERSON_LANGUAGES)),
          Items.split(values.string(SnbAttributes.PERSON_EMAILS)),
          ids(node, SnbEdges.INTEREST),
          affiliations(node, SnbEdges.STUDY),
          affiliations(node, SnbEdges.JOB));
    } else if (node.type() == SnbTypes.FORUM) {
      return new AddForum(
          node.id(),
          values.string(SnbAttributes.FORUM_TITLE),
          date,
          values.number(SnbAttributes.FORUM_MODERATOR),
          ids(node, SnbEdges.FORUM_TAG));
    } else if (node.type() == SnbTypes.POST) {
      return new AddPost(
          node.id(),
          values.string(SnbAttributes.MESSAGE_IMAGE),
          date,
          values.string(SnbAttributes.MESSAGE_ADDRESS),
          values.string(SnbAttributes.MESSAGE_BROWSER),
          values.string(SnbAttributes.MESSAGE_LANGUAGE),
          values.string(SnbAttributes.MESSAGE_CONTENT),
          (int) values.number(SnbAttributes.MESSAGE_LENGTH),
          values.number(SnbAttributes.MESSAGE_CREATOR),
          values.number(SnbAttributes.MESSAGE_FORUM),
          values.number(SnbAttributes.MESSAGE_COUNTRY),
          ids(node, SnbEdges.MESSAGE_TAG));
    } else if (node.type() == SnbTypes.COMMENT) {
      return new AddComment(
          node.id(),
          date,
          values.string(SnbAttributes.MESSAGE_ADDRESS),
          values.string(SnbAttributes.MESSAGE_BROWSER),
          values.string(SnbAttributes.MESSAGE_CONTENT),
          (int) values.number(SnbAttributes.MESSAGE_LENGTH),
          values.number(SnbAttributes.MESSAGE_CREATOR),
          values.number(SnbAttributes.MESSAGE_COUNTRY),
          values.number(SnbAttributes.MESSAGE_PARENT),
          ids(node, SnbEdges.MESSAGE_TAG));
    }
    throw noRecord("adds a " + node.type().label() + " in a batch");
  }

  private static Update addEdge(Change.AddEdge edge) {
    Instant date = Instant.ofEpochMilli(edge.payload());
    if (edge.edge() == SnbEdges.FRIENDSHIP) {
      return new AddFriendship(edge.fromId(), edge.toId(), date);
    } else if (edge.edge() == SnbEdges.MEMBERSHIP) {
      return new AddMembership(edge.fromId(), edge.toId(), date);
    } else if (edge.edge() == SnbEdges.LIKE) {
      return edge.toType() == SnbTypes.POST
          ? new AddPostLike(edge.fromId(), edge.toId(), date)
          : new AddCommentLike(edge.fromId(), edge.toId(), date);
    }
    throw noRecord("adds a " + edge.edge().label());
  }

  private static Update removeNode(Change.RemoveNode node) {
    if (node.type() == SnbTypes.PERSON) {
      return new RemovePerson(node.id());
    } else if (node.type() == SnbTypes.FORUM) {
      return new RemoveForum(node.id());
    } else if (node.type() == SnbTypes.POST) {
      return new RemovePost(node.id());
    } else if (node.type() == SnbTypes.COMMENT) {
      return new RemoveComment(node.id());
    }
    throw noRecord("removes a " + node.type().label());
  }

  private static Update removeEdge(Change.RemoveEdge edge) {
    if (edge.edge() == SnbEdges.FRIENDSHIP) {
      return new RemoveFriendship(edge.fromId(), edge.toId());
    } else if (edge.edge() == SnbEdges.MEMBERSHIP) {
      return new RemoveMembership(edge.fromId(), edge.toId());
    } else if (edge.edge() == SnbEdges.LIKE) {
      return edge.toType() == SnbTypes.POST
          ? new RemovePostLike(edge.fromId(), edge.toId())
          : new RemoveCommentLike(edge.fromId(), edge.toId());
    }
    throw noRecord("removes a " + edge.edge().label());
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
