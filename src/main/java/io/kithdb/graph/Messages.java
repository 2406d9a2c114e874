package io.kithdb.graph;

/** Posts and comments, which share one table and one id space. */
public interface Messages extends DatedTable {
  boolean isComment(int message);

  /** Whether the content is not empty. Decodes nothing. */
  boolean hasContent(int message);

  /** {@link #hasContent} as 1 or 0, for a loop that cannot afford a mispredicted branch. */
  int contentIndicator(int message);

  /** The content, or the empty string. */
  String content(int message);

  /** The image file, or the empty string. */
  String imageFile(int message);

  /** The content, or the image file where there is none. */
  default String text(int message) {
    return hasContent(message) ? content(message) : imageFile(message);
  }

  /** The stored length, which is not recomputed from the content. */
  int length(int message);

  /** The language of the message's thread, or the empty string. */
  String language(int message);

  /** A number that stands for {@link #language} in this graph; never negative. */
  int languageCode(int message);

  /** The code of a language. For one that no message has, a number that no message has. */
  int findLanguageCode(String language);

  String locationIp(int message);

  String browserUsed(int message);

  /** The person who wrote the message. */
  int creator(int message);

  /** The place where the message was written. */
  int country(int message);

  /** The message that a comment answers; {@link #NONE} for a post. */
  int parent(int message);

  /** The post at the root of the thread. A post is its own root. */
  int root(int message);

  /** The forum that holds the thread. */
  int forum(int message);

  Rows tags(int message);

  /** The direct replies, in creation order. */
  Rows replies(int message);

  /** The persons who like the message. */
  DatedRows likers(int message);
}
