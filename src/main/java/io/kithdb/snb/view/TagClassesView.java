package io.kithdb.snb.view;

import io.kithdb.graph.Rows;
import io.kithdb.graph.TagClasses;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.Version;

/** The tag class table of a version. */
final class TagClassesView extends NamedTableView implements TagClasses {

  TagClassesView(Version version) {
    super(version, SnbAttributes.TAG_CLASS_NAME, SnbAttributes.TAG_CLASS_URL);
  }

  @Override
  public int findByName(String name) {
    return onlyNamed(SnbRelations.TAG_CLASSES_NAMED, name);
  }

  @Override
  public int parent(int tagClass) {
    return value(SnbAttributes.TAG_CLASS_PARENT, tagClass);
  }

  @Override
  public Rows subclasses(int tagClass) {
    return list(SnbRelations.SUBCLASSES, tagClass);
  }

  @Override
  public Rows tags(int tagClass) {
    return list(SnbRelations.CLASS_TAGS, tagClass);
  }
}
