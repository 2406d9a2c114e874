package io.kithdb.snb.view;

import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.Version;

/** The tag table of a version. */
final class TagsView extends NamedTableView implements Tags {

  TagsView(Version version) {
    super(version, SnbAttributes.TAG_NAME, SnbAttributes.TAG_URL);
  }

  @Override
  public int findByName(String name) {
    return onlyNamed(SnbRelations.TAGS_NAMED, name);
  }

  @Override
  public int tagClass(int tag) {
    return value(SnbAttributes.TAG_TYPE, tag);
  }

  @Override
  public Rows messages(int tag) {
    return list(SnbRelations.TAGGED, tag);
  }

  @Override
  public Rows interestedPersons(int tag) {
    return list(SnbRelations.INTERESTED, tag);
  }
}
