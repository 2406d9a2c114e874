package io.kithdb.testing;

import io.kithdb.graph.ForumKind;
import io.kithdb.schema.RecordShape;
import io.kithdb.update.AddForumOfKind;
import io.kithdb.update.AddPerson;
import io.kithdb.update.Edit;
import io.kithdb.update.EditForum;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * What the mutations beyond SNB's mean to a {@link Model}: each rewrites the insert of its node.
 */
final class ModelEdits {
  private static final Map<String, String> COMPONENTS =
      Map.of(
          "locationIP",
          "locationIp",
          "speaks",
          "languages",
          "email",
          "emails",
          "city",
          "cityId",
          "country",
          "countryId",
          "moderator",
          "moderatorId");

  private ModelEdits() {}

  static boolean apply(Model model, Mutation mutation) {
    if (mutation instanceof Edit edit) {
      return edit(model, edit);
    } else if (mutation instanceof AddForumOfKind forum) {
      return model.apply(forum.forum())
          && model.kinds.put(forum.forum().id(), forum.kind()) != null;
    }
    List<Object> ends = RecordShape.valuesOf(mutation);
    String name = mutation.getClass().getSimpleName();
    Map<Long, ? extends Update> nodes =
        name.contains("Message")
            ? model.messages
            : name.contains("Forum") ? model.forums : model.persons;
    String component =
        name.endsWith("Study") ? "studyAt" : name.endsWith("Job") ? "workAt" : "tagIds";
    Update node = nodes.get((Long) ends.get(0));
    if (node == null) {
      return false;
    }
    List<Object> edges = new ArrayList<>((List<?>) components(node).get(component));
    boolean existed =
        edges.removeIf(
            edge ->
                ends.get(1)
                    .equals(edge instanceof AddPerson.Affiliation at ? at.organisationId() : edge));
    if (existed == Model.isInsert(mutation)) {
      return false;
    }
    if (!existed) {
      edges.add(
          ends.size() == 3
              ? new AddPerson.Affiliation((Long) ends.get(1), (Integer) ends.get(2))
              : ends.get(1));
    }
    return rewrite(nodes, (Long) ends.get(0), Map.of(component, edges));
  }

  private static boolean edit(Model model, Edit edit) {
    Map<String, Object> values = new HashMap<>();
    edit.values().forEach((name, value) -> values.put(COMPONENTS.getOrDefault(name, name), value));
    if (edit instanceof EditForum) {
      ForumKind kind = (ForumKind) values.remove("kind");
      boolean fits =
          (!values.containsKey("moderatorId")
                  || model.persons.containsKey((Long) values.get("moderatorId")))
              && rewrite(model.forums, edit.id(), values);
      if (fits && kind != null) {
        model.kinds.put(edit.id(), kind);
      }
      return fits;
    }
    if (values.get("content") instanceof String content) {
      values.putIfAbsent("length", content.length());
    }
    return edit instanceof EditPerson
        ? rewrite(model.persons, edit.id(), values)
        : rewrite(model.messages, edit.id(), values);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Update> boolean rewrite(
      Map<Long, T> nodes, long id, Map<String, Object> values) {
    T node = nodes.get(id);
    if (node == null || !components(node).keySet().containsAll(values.keySet())) {
      return false;
    }
    Map<String, Object> all = components(node);
    all.putAll(values);
    nodes.put(
        id, (T) RecordShape.of(node.getClass()).create(component -> all.get(component.getName())));
    return true;
  }

  private static Map<String, Object> components(Update node) {
    Map<String, Object> components = new HashMap<>();
    Iterator<Object> values = RecordShape.valuesOf(node).iterator();
    RecordShape.of(node.getClass()).names().forEach(name -> components.put(name, values.next()));
    return components;
  }
}
