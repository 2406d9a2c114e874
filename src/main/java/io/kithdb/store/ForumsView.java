package io.kithdb.store;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Rows;

/** The forum table of a version. */
final class ForumsView extends DatedTableView implements Forums {

  private final int[] minorities;

  ForumsView(Version version) {
    super(version, Domain.FORUM);
    minorities = Column.FORUM_MINORITY.in(table);
  }

  @Override
  public String title(int forum) {
    return text(Column.FORUM_TITLE, forum);
  }

  @Override
  public int moderator(int forum) {
    int person = value(Column.FORUM_MODERATOR, forum);
    return version.table(Domain.PERSON).isDeleted(person) ? NONE : person;
  }

  @Override
  public Rows tags(int forum) {
    return version.list(Relation.FORUM_TAGS, forum);
  }

  @Override
  public Rows members(int forum) {
    return version.list(Relation.MEMBERS, forum);
  }

  @Override
  public int nationalMembershipBound(int forum) {
    return members(forum).size() - minorities[forum];
  }

  @Override
  public Rows messages(int forum) {
    return version.list(Relation.FORUM_MESSAGES, forum);
  }
}
