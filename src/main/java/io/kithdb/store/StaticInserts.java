package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.store.Refusal.requireNewId;
import static io.kithdb.store.Refusal.requireRow;

import io.kithdb.graph.PlaceType;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import java.util.OptionalLong;

/**
 * Inserts into the tables that SNB calls static. Each makes all its checks before it changes the
 * draft.
 */
final class StaticInserts {
  private StaticInserts() {}

  static void place(Draft draft, AddPlace place) {
    requireNewId(draft, Endpoint.PLACE, place.id());
    boolean isCity = place.type() == PlaceType.CITY;
    int parent = optionalRow(draft, isCity ? Endpoint.COUNTRY : Endpoint.PLACE, place.partOfId());
    Refusal.unless(!isCity || parent != NONE, "a city must be part of a country");
    if (place.type() == PlaceType.COUNTRY) {
      for (int namesake : draft.named(Relation.PLACES_NAMED, place.name()).toArray()) {
        requireNewName(
            draft.get(Column.PLACE_TYPE, namesake) != place.type().ordinal(), place.name());
      }
    }

    int row = draft.addRow(Domain.PLACE, place.id(), 0);
    draft.set(Column.PLACE_NAME, row, place.name());
    draft.set(Column.PLACE_URL, row, place.url());
    draft.set(Column.PLACE_TYPE, row, place.type().ordinal());
    draft.set(Column.PLACE_PARENT, row, parent);
    draft.index(Domain.PLACE, row);
  }

  static void organisation(Draft draft, AddOrganisation organisation) {
    requireNewId(draft, Endpoint.ORGANISATION, organisation.id());
    int place = requireRow(draft, Endpoint.PLACE, organisation.placeId());

    int row = draft.addRow(Domain.ORGANISATION, organisation.id(), 0);
    draft.set(Column.ORGANISATION_NAME, row, organisation.name());
    draft.set(Column.ORGANISATION_URL, row, organisation.url());
    draft.set(Column.ORGANISATION_TYPE, row, organisation.type().ordinal());
    draft.set(Column.ORGANISATION_PLACE, row, place);
    draft.index(Domain.ORGANISATION, row);
  }

  static void tagClass(Draft draft, AddTagClass tagClass) {
    requireNewId(draft, Endpoint.TAG_CLASS, tagClass.id());
    requireNewName(
        draft.named(Relation.TAG_CLASSES_NAMED, tagClass.name()).size() == 0, tagClass.name());
    int parent = optionalRow(draft, Endpoint.TAG_CLASS, tagClass.parentId());

    int row = draft.addRow(Domain.TAG_CLASS, tagClass.id(), 0);
    draft.set(Column.TAG_CLASS_NAME, row, tagClass.name());
    draft.set(Column.TAG_CLASS_URL, row, tagClass.url());
    draft.set(Column.TAG_CLASS_PARENT, row, parent);
    draft.index(Domain.TAG_CLASS, row);
  }

  static void tag(Draft draft, AddTag tag) {
    requireNewId(draft, Endpoint.TAG, tag.id());
    requireNewName(draft.named(Relation.TAGS_NAMED, tag.name()).size() == 0, tag.name());
    int tagClass = requireRow(draft, Endpoint.TAG_CLASS, tag.tagClassId());

    int row = draft.addRow(Domain.TAG, tag.id(), 0);
    draft.set(Column.TAG_NAME, row, tag.name());
    draft.set(Column.TAG_URL, row, tag.url());
    draft.set(Column.TAG_TYPE, row, tagClass);
    draft.index(Domain.TAG, row);
  }

  private static int optionalRow(Draft draft, Endpoint endpoint, OptionalLong id) {
    return id.isPresent() ? requireRow(draft, endpoint, id.getAsLong()) : NONE;
  }

  private static void requireNewName(boolean isNew, String name) {
    if (!isNew) {
      throw new Refusal("the name \"" + name + "\" is taken");
    }
  }
}
