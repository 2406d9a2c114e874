package io.kithdb.store;

import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;

/** The tag table of a version. */
final class TagsView extends TableView implements Tags {

  TagsView(Version version) {
    super(version, Domain.TAG);
  }

  @Override
  public String name(int row) {
    return word(Column.TAG_NAME, row);
  }

  @Override
  public String url(int row) {
    return text(Column.TAG_URL, row);
  }

  @Override
  public int findByName(String name) {
    return onlyNamed(Relation.TAGS_NAMED, name);
  }

  @Override
  public int tagClass(int tag) {
    return value(Column.TAG_TYPE, tag);
  }

  @Override
  public Rows messages(int tag) {
    return version.list(Relation.TAGGED, tag);
  }

  @Override
  public Rows interestedPersons(int tag) {
    return version.list(Relation.INTERESTED, tag);
  }
}
