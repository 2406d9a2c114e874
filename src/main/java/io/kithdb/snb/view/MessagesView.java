package io.kithdb.snb.view;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Rows;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.ImageFiles;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import io.kithdb.store.view.DatedTableView;
import java.util.Objects;

/** The message table of a version. */
final class MessagesView extends DatedTableView implements Messages {
  private final LongColumn contents;
  private final TextHeap text;
  private final LongColumn images;
  private final LongColumn lengths;
  private final LongColumn languages;
  private final LongColumn creators;
  private final LongColumn countries;
  private final LongColumn parents;
  private final LongColumn roots;
  private final LongColumn forums;

  MessagesView(Version version) {
    super(version, SnbTables.MESSAGE);
    contents = version.column(SnbAttributes.MESSAGE_CONTENT).values();
    text = version.column(SnbAttributes.MESSAGE_CONTENT).text();
    images = version.column(SnbAttributes.MESSAGE_IMAGE).values();
    lengths = version.column(SnbAttributes.MESSAGE_LENGTH).values();
    languages = version.column(SnbAttributes.MESSAGE_LANGUAGE).values();
    creators = version.column(SnbAttributes.MESSAGE_CREATOR).values();
    countries = version.column(SnbAttributes.MESSAGE_COUNTRY).values();
    parents = version.column(SnbAttributes.MESSAGE_PARENT).values();
    roots = version.column(SnbAttributes.MESSAGE_ROOT).values();
    forums = version.column(SnbAttributes.MESSAGE_FORUM).values();
  }

  @Override
  public boolean isComment(int message) {
    return parents.get(message) != NONE;
  }

  @Override
  public boolean hasContent(int message) {
    return contents.get(message) != TextHeap.EMPTY;
  }

  @Override
  public int contentIndicator(int message) {
    return (int) (-contents.get(message) >>> 63);
  }

  @Override
  public String content(int message) {
    return text.get(contents.get(message));
  }

  @Override
  public String imageFile(int message) {
    return images.get(message) == StoredColumn.PHOTO_OF_ID
        ? ImageFiles.photoOf(id(message))
        : string(SnbAttributes.MESSAGE_IMAGE, message);
  }

  @Override
  public String text(int message) {
    long content = contents.get(message);
    return content != TextHeap.EMPTY ? text.get(content) : imageFile(message);
  }

  @Override
  public int length(int message) {
    return lengths.getInt(message);
  }

  @Override
  public String language(int message) {
    return string(SnbAttributes.MESSAGE_LANGUAGE, message);
  }

  @Override
  public int languageCode(int message) {
    return languages.getInt(message);
  }

  @Override
  public int findLanguageCode(String language) {
    Objects.requireNonNull(language, "language");
    return stored().column(SnbAttributes.MESSAGE_LANGUAGE).words().find(language);
  }

  @Override
  public String locationIp(int message) {
    return string(SnbAttributes.MESSAGE_ADDRESS, message);
  }

  @Override
  public String browserUsed(int message) {
    return string(SnbAttributes.MESSAGE_BROWSER, message);
  }

  @Override
  public int creator(int message) {
    return creators.getInt(message);
  }

  @Override
  public int country(int message) {
    return countries.getInt(message);
  }

  @Override
  public int parent(int message) {
    return parents.getInt(message);
  }

  @Override
  public int root(int message) {
    return roots.getInt(message);
  }

  @Override
  public int forum(int message) {
    return forums.getInt(message);
  }

  @Override
  public Rows tags(int message) {
    return list(SnbRelations.MESSAGE_TAGS, message);
  }

  @Override
  public Rows replies(int message) {
    return list(SnbRelations.REPLIES, message);
  }

  @Override
  public DatedRows likers(int message) {
    return list(SnbRelations.LIKERS, message);
  }
}
