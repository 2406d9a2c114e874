package io.kithdb.store.view;

import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;

/** The tag table of a version. */
final class TagsView extends NamedTableView implements Tags {

  TagsView(Version version) {
    super(version, Attribute.TAG_NAME, Attribute.TAG_URL);
  }

  @Override
  public int findByName(String name) {
    return onlyNamed(Relation.TAGS_NAMED, name);
  }

  @Override
  public int tagClass(int tag) {
    return value(Attribute.TAG_TYPE, tag);
  }

  @Override
  public Rows messages(int tag) {
    return list(Relation.TAGGED, tag);
  }

  @Override
  public Rows interestedPersons(int tag) {
    return list(Relation.INTERESTED, tag);
  }
}
