package io.kithdb.store;

import io.kithdb.column.TextHeap;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Rows;

/** The message table of a version. */
final class MessagesView extends DatedTableView implements Messages {
  private final int[] contents;
  private final int[] lengths;
  private final int[] languages;
  private final int[] creators;
  private final int[] countries;
  private final int[] parents;
  private final int[] roots;
  private final int[] forums;

  MessagesView(Version version) {
    super(version, Domain.MESSAGE);
    contents = Column.MESSAGE_CONTENT.in(table);
    lengths = Column.MESSAGE_LENGTH.in(table);
    languages = Column.MESSAGE_LANGUAGE.in(table);
    creators = Column.MESSAGE_CREATOR.in(table);
    countries = Column.MESSAGE_COUNTRY.in(table);
    parents = Column.MESSAGE_PARENT.in(table);
    roots = Column.MESSAGE_ROOT.in(table);
    forums = Column.MESSAGE_FORUM.in(table);
  }

  @Override
  public boolean isComment(int message) {
    return parents[message] != NONE;
  }

  @Override
  public boolean hasContent(int message) {
    return contents[message] != TextHeap.EMPTY;
  }

  @Override
  public int contentIndicator(int message) {
    return (contents[message] | -contents[message]) >>> 31;
  }

  @Override
  public String content(int message) {
    return version.text().get(contents[message]);
  }

  @Override
  public String imageFile(int message) {
    Rows exception = version.list(Relation.IMAGES, message);
    if (exception.size() > 0) {
      return version.text().get(exception.get(0));
    }
    return isComment(message) ? "" : ImageFiles.predicted(id(message), hasContent(message));
  }

  @Override
  public int length(int message) {
    return lengths[message];
  }

  @Override
  public String language(int message) {
    return version.words().word(languages[message]);
  }

  @Override
  public int languageCode(int message) {
    return languages[message];
  }

  @Override
  public int findLanguageCode(String language) {
    return version.words().find(language);
  }

  @Override
  public String locationIp(int message) {
    return address(Column.MESSAGE_ADDRESS, message);
  }

  @Override
  public String browserUsed(int message) {
    return word(Column.MESSAGE_BROWSER, message);
  }

  @Override
  public int creator(int message) {
    return creators[message];
  }

  @Override
  public int country(int message) {
    return countries[message];
  }

  @Override
  public int parent(int message) {
    return parents[message];
  }

  @Override
  public int root(int message) {
    return roots[message];
  }

  @Override
  public int forum(int message) {
    return forums[message];
  }

  @Override
  public Rows tags(int message) {
    return version.list(Relation.MESSAGE_TAGS, message);
  }

  @Override
  public Rows replies(int message) {
    return version.list(Relation.REPLIES, message);
  }

  @Override
  public DatedRows likers(int message) {
    return version.list(Relation.LIKERS, message);
  }
}
