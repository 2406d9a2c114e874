package io.kithdb.store;

import io.kithdb.graph.Rows;
import io.kithdb.graph.TagClasses;

/** The tag class table of a version. */
final class TagClassesView extends TableView implements TagClasses {

  TagClassesView(Version version) {
    super(version, Domain.TAG_CLASS);
  }

  @Override
  public String name(int row) {
    return word(Column.TAG_CLASS_NAME, row);
  }

  @Override
  public String url(int row) {
    return text(Column.TAG_CLASS_URL, row);
  }

  @Override
  public int findByName(String name) {
    return onlyNamed(Relation.TAG_CLASSES_NAMED, name);
  }

  @Override
  public int parent(int tagClass) {
    return value(Column.TAG_CLASS_PARENT, tagClass);
  }

  @Override
  public Rows subclasses(int tagClass) {
    return version.list(Relation.SUBCLASSES, tagClass);
  }

  @Override
  public Rows tags(int tagClass) {
    return version.list(Relation.CLASS_TAGS, tagClass);
  }
}
