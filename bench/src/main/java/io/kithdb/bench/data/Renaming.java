package io.kithdb.bench.data;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Other names for all of SNB's labels, types and properties, so that nothing can know them. */
public final class Renaming {
  private static final Map<String, String> NAMES =
      pairs(
          """
   Person=Member Message=Entry Post=Article Comment=Remark Forum=Board Tag=Topic TagClass=Category
   Place=Area City=Town Country=Nation Continent=Landmass
   Organisation=Institution Company=Firm University=College
   KNOWS=FRIEND_OF LIKES=ENJOYS HAS_CREATOR=WRITTEN_BY REPLY_OF=ANSWERS CONTAINER_OF=HOLDS
   HAS_MEMBER=ADMITS HAS_MODERATOR=RUN_BY HAS_TAG=ABOUT HAS_INTEREST=FOLLOWS HAS_TYPE=FILED_UNDER
   IS_SUBCLASS_OF=NARROWS IS_LOCATED_IN=FOUND_IN IS_PART_OF=WITHIN STUDY_AT=ATTENDED WORK_AT=SERVES
   id=ref creationDate=since name=caption url=link title=heading firstName=given lastName=family
   gender=sex birthday=born locationIP=address browserUsed=agent email=mailboxes speaks=tongues
   content=body imageFile=picture language=tongue length=extent classYear=graduated workFrom=hired
   """);

  /** A string, which stays; a property after a dot or as a map's key; or a label or a type. */
  private static final Pattern IN_TEXT =
      Pattern.compile(
          "'(?:\\\\.|[^'\\\\])*'|(?<=\\.)\\w+|(?<=[{,]\\s{0,20})\\w+(?=:)|\\b[A-Z]\\w+");

  /** Any word but the type of a column. */
  private static final Pattern IN_LIST = Pattern.compile("(?<![:\\w])\\w+");

  private Renaming() {}

  /**
   * A Cypher text that asks the renamed graph the same. Its variables and columns keep their names.
   */
  public static String ofText(String cypher) {
    return IN_TEXT
        .matcher(cypher)
        .replaceAll(
            word -> Matcher.quoteReplacement(NAMES.getOrDefault(word.group(), word.group())));
  }

  /** A type, some labels, or the headings of some columns. Each name must have another. */
  public static String ofNames(String list) {
    return IN_LIST
        .matcher(list)
        .replaceAll(word -> Objects.requireNonNull(NAMES.get(word.group()), word.group()));
  }

  private static Map<String, String> pairs(String text) {
    return Stream.of(text.strip().split("\\s+"))
        .map(pair -> pair.split("="))
        .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));
  }
}
