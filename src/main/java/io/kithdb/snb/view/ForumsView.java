package io.kithdb.snb.view;

import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.ForumKind;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Rows;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.Version;
import io.kithdb.store.view.DatedTableView;

/** The forum table of a version. */
final class ForumsView extends DatedTableView implements Forums {
  private final LongColumn titles;
  private final TextHeap text;
  private final LongColumn moderators;
  private final LongColumn nationalMembers;

  ForumsView(Version version) {
    super(version, SnbTables.FORUM);
    titles = version.column(SnbAttributes.FORUM_TITLE).values();
    text = version.column(SnbAttributes.FORUM_TITLE).text();
    moderators = version.column(SnbAttributes.FORUM_MODERATOR).values();
    nationalMembers = version.column(SnbAttributes.FORUM_NATIONAL_MEMBERS).values();
  }

  @Override
  public String title(int forum) {
    return text.get(titles.get(forum));
  }

  @Override
  public ForumKind kind(int forum) {
    return ForumKind.values()[value(SnbAttributes.FORUM_KIND, forum)];
  }

  @Override
  public int moderator(int forum) {
    return moderators.getInt(forum);
  }

  @Override
  public Rows tags(int forum) {
    return list(SnbRelations.FORUM_TAGS, forum);
  }

  @Override
  public Rows members(int forum) {
    return list(SnbRelations.MEMBERS, forum);
  }

  @Override
  public int nationalMembershipBound(int forum) {
    return nationalMembers.getInt(forum);
  }

  @Override
  public Rows messages(int forum) {
    return list(SnbRelations.FORUM_MESSAGES, forum);
  }
}
