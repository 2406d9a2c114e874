package io.kithdb.snb.schema;

import static java.util.Objects.requireNonNull;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeType;
import io.kithdb.update.AddForumOfKind;
import io.kithdb.update.AddForumTag;
import io.kithdb.update.AddInterest;
import io.kithdb.update.AddJob;
import io.kithdb.update.AddMessageTag;
import io.kithdb.update.AddStudy;
import io.kithdb.update.Edit;
import io.kithdb.update.EditForum;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditOrganisation;
import io.kithdb.update.EditPerson;
import io.kithdb.update.EditPlace;
import io.kithdb.update.EditTag;
import io.kithdb.update.EditTagClass;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveForumTag;
import io.kithdb.update.RemoveInterest;
import io.kithdb.update.RemoveJob;
import io.kithdb.update.RemoveMessageTag;
import io.kithdb.update.RemoveStudy;
import io.kithdb.update.Update;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Says what each mutation means in the terms of the schema. An edit names its attributes itself.
 */
public final class MutationChanges {
  private static final Map<Class<?>, NodeType> EDITED =
      Map.of(
          EditPerson.class, SnbTypes.PERSON,
          EditMessage.class, SnbTypes.MESSAGE,
          EditForum.class, SnbTypes.FORUM,
          EditPlace.class, SnbTypes.PLACE,
          EditOrganisation.class, SnbTypes.ORGANISATION,
          EditTagClass.class, SnbTypes.TAG_CLASS,
          EditTag.class, SnbTypes.TAG);

  private MutationChanges() {}

  public static List<Change> of(List<? extends Mutation> mutations) {
    List<Change> changes = new ArrayList<>(mutations.size());
    for (Mutation mutation : mutations) {
      changes.add(of(mutation));
    }
    return changes;
  }

  /** Throws {@link IllegalArgumentException} for a class that is not the library's. */
  public static Change of(Mutation mutation) {
    if (mutation instanceof Update update) {
      return UpdateChanges.of(update);
    } else if (mutation instanceof Edit edit) {
      return edit(edit);
    } else if (mutation instanceof AddForumOfKind forum) {
      Change.AddNode node = (Change.AddNode) UpdateChanges.of(forum.forum());
      node.values().set(SnbAttributes.FORUM_KIND, forum.kind().ordinal());
      return node;
    }
    return edge(requireNonNull(mutation, "mutation"));
  }

  private static Change edge(Mutation mutation) {
    if (mutation instanceof AddInterest interest) {
      return add(SnbEdges.INTEREST, interest.personId(), interest.tagId(), 0);
    } else if (mutation instanceof RemoveInterest interest) {
      return remove(SnbEdges.INTEREST, interest.personId(), interest.tagId());
    } else if (mutation instanceof AddStudy study) {
      return add(SnbEdges.STUDY, study.personId(), study.universityId(), study.classYear());
    } else if (mutation instanceof RemoveStudy study) {
      return remove(SnbEdges.STUDY, study.personId(), study.universityId());
    } else if (mutation instanceof AddJob job) {
      return add(SnbEdges.JOB, job.personId(), job.companyId(), job.workFrom());
    } else if (mutation instanceof RemoveJob job) {
      return remove(SnbEdges.JOB, job.personId(), job.companyId());
    } else if (mutation instanceof AddMessageTag tag) {
      return add(SnbEdges.MESSAGE_TAG, tag.messageId(), tag.tagId(), 0);
    } else if (mutation instanceof RemoveMessageTag tag) {
      return remove(SnbEdges.MESSAGE_TAG, tag.messageId(), tag.tagId());
    } else if (mutation instanceof AddForumTag tag) {
      return add(SnbEdges.FORUM_TAG, tag.forumId(), tag.tagId(), 0);
    } else if (mutation instanceof RemoveForumTag tag) {
      return remove(SnbEdges.FORUM_TAG, tag.forumId(), tag.tagId());
    }
    throw new IllegalArgumentException(
        mutation.getClass().getName() + " is not one of KithDB's mutations");
  }

  private static Change edit(Edit edit) {
    NodeType type = requireNonNull(EDITED.get(edit.getClass()));
    AttributeValues values = new AttributeValues(SnbSchema.SNB, type.table());
    int given = 0;
    for (Attribute attribute : SnbSchema.SNB.attributes(type.table())) {
      Object value = edit.values().get(attribute.propertyName());
      if (value != null) {
        set(values, attribute, value);
        given++;
      }
    }
    if (given < edit.values().size()) {
      throw new IllegalStateException("the schema lacks one of " + edit.values().keySet());
    }
    if (type == SnbTypes.MESSAGE
        && values.has(SnbAttributes.MESSAGE_CONTENT)
        && !values.has(SnbAttributes.MESSAGE_LENGTH)) {
      values.set(
          SnbAttributes.MESSAGE_LENGTH, values.string(SnbAttributes.MESSAGE_CONTENT).length());
    }
    return new Change.EditNode(type, edit.id(), values);
  }

  private static void set(AttributeValues values, Attribute attribute, Object value) {
    if (value instanceof String text) {
      values.set(attribute, text);
    } else if (value instanceof List<?> items) {
      values.set(attribute, Items.join(items.stream().map(String.class::cast).toList()));
    } else if (value instanceof LocalDate day) {
      values.set(attribute, day.toEpochDay());
    } else if (value instanceof Enum<?> constant) {
      values.set(attribute, constant.ordinal());
    } else {
      values.set(attribute, ((Number) value).longValue());
    }
  }

  private static Change add(Edge edge, long fromId, long toId, long payload) {
    return new Change.AddEdge(edge, fromId, edge.to(), toId, payload);
  }

  private static Change remove(Edge edge, long fromId, long toId) {
    return new Change.RemoveEdge(edge, fromId, edge.to(), toId);
  }
}
