package io.kithdb.bulk.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.bulk.load.Heading.Role;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which columns of a group of files hold keys, labels or types, and properties. */
final class TableColumns {
  private static final Pattern START =
      Pattern.compile("(from|source|src|start|head|subject)(node)?(id|key)?|(node|id)1");
  private static final Pattern END =
      Pattern.compile(
          "(to|target|dst|dest|destination|end|tail|object)(node)?(id|key)?|(node|id)2");

  final FileGroup group;

  /** The first file, closed, whose header the later ones share. */
  final InputTable first;

  /** The labels of all nodes, or the type of the relationships that no column gives one. */
  final List<String> names;

  /** Whether its headings are neo4j-admin's or Gremlin's. */
  final boolean isMarked;

  /**
   * The column of each node's key or of each relationship's start, that of its end, and that of its
   * labels or its type; or -1.
   */
  final int key;

  final int end;
  final int namesColumn;

  /** Whether the same files are read as nodes too, so that an empty key is no relationship. */
  final boolean isOfNodeFiles;

  /** By column. One is a property if it has a name. */
  final List<Heading> headings = new ArrayList<>();

  /** The properties that all rows get from the names of folders. */
  final Map<String, Object> partition = new LinkedHashMap<>();

  TableColumns(FileGroup group, InputTable first, ImportPlan plan, Skips skips) {
    this.group = group;
    this.first = first;
    first.headings().forEach(text -> headings.add(Heading.parse(text)));
    this.isMarked =
        Stream.of(Role.KEY, Role.START, Role.END, Role.NAMES)
                .anyMatch(role -> headings.stream().anyMatch(each -> each.role() == role))
            && group.only() == null;
    this.isOfNodeFiles =
        !group.holdsNodes()
            && plan.groups().stream()
                .anyMatch(other -> other.holdsNodes() && other.files().equals(group.files()));
    this.namesColumn = isMarked ? only(Role.NAMES) : NONE;
    boolean needsName =
        group.names().isEmpty()
            && group.only() == null
            && (group.holdsNodes() ? !isMarked : namesColumn == NONE);
    List<String> given =
        new ArrayList<>(
            needsName
                ? List.of(
                    String.valueOf(group.files().get(0).getFileName())
                        .replaceFirst("(?<=.)\\..*", ""))
                : group.names());
    headings.stream()
        .filter(each -> each.role() == Role.KEY && each.options().containsKey("label"))
        .forEach(each -> given.add(each.options().get("label")));
    this.names = List.copyOf(given);
    this.key =
        group.holdsNodes()
            ? nodeKey(plan, skips)
            : endColumn(group.key(), Role.START, START, 0, skips);
    this.end = group.holdsNodes() ? NONE : endColumn(group.end(), Role.END, END, 1, skips);
    Set<String> properties = new HashSet<>();
    for (int column = 0; column < headings.size(); column++) {
      headings.set(column, property(column, plan));
      String unfit = headings.get(column).name().isEmpty() ? null : first.unfitContent(column);
      if (first.headings().get(column).isBlank()
          && group.only() == null
          && !isOfNodeFiles
          && (group.holdsNodes() || (column != key && column != end))) {
        skips.warn(
            group.files().get(0)
                + ": column "
                + (column + 1)
                + " has no heading, so it is not kept as a property");
      } else if (unfit != null) {
        skips.warn(
            group.files().get(0)
                + ": the column "
                + Records.show(first.headings().get(column))
                + " is not read, since no property can hold "
                + unfit);
        headings.set(column, Heading.plain(""));
      }
      String name = headings.get(column).name();
      if (!name.isEmpty() && !properties.add(name)) {
        throw first.headerError(
            "found a second column for the property "
                + Records.show(name)
                + " in column "
                + (column + 1));
      }
    }
    if (!isOfNodeFiles) {
      partition.putAll(group.partition());
      partition.keySet().removeAll(first.headings());
      partition.keySet().removeAll(properties);
    }
  }

  static boolean namesAnEnd(String heading) {
    return START.matcher(Names.key(heading)).matches()
        || Heading.parse(heading).role() == Role.START;
  }

  /** The name of the space of keys that a column has or refers to; null if nothing says. */
  @Nullable String spaceOf(int column) {
    String label = (column == key ? group.key() : group.end()).label();
    String space = label != null ? label : Heading.parse(first.headings().get(column)).space();
    return space != null || !group.holdsNodes() ? space : isMarked ? "" : names.get(0);
  }

  private int nodeKey(ImportPlan plan, Skips skips) {
    if (isMarked && only(Role.START) != NONE) {
      throw first.headerError(
          "these headings are those of relationships; name the file with --relationships");
    } else if (group.key().heading() != null) {
      return named(group.key().heading());
    } else if (isMarked
        || headings.isEmpty()
        || plan.groups().stream().allMatch(FileGroup::holdsNodes)) {
      return isMarked ? only(Role.KEY) : NONE;
    }
    int found =
        matching(
            Pattern.compile(
                "id|key|" + Names.key(names.get(0)).replaceFirst("s$", "s?") + "(id|key)"));
    if (found == NONE) {
      skips.warn(
          group.files().get(0)
              + ": the first column, "
              + Records.show(first.headings().get(0))
              + ", is taken as the key; --key names another");
    }
    return Math.max(0, found);
  }

  private int endColumn(
      FileGroup.KeyColumn said, Role role, Pattern usual, int place, Skips skips) {
    String option = role == Role.START ? "--from" : "--to";
    int found =
        said.heading() != null ? named(said.heading()) : isMarked ? only(role) : matching(usual);
    if (found == NONE && (isMarked || headings.size() < 2)) {
      throw first.headerError(
          "missing the column at which a relationship "
              + (role == Role.START ? "starts" : "ends")
              + "; name it with "
              + option
              + ", or name a file of nodes with --nodes");
    } else if (found == NONE) {
      skips.warn(
          group.files().get(0)
              + ": column "
              + (place + 1)
              + ", "
              + Records.show(first.headings().get(place))
              + ", is taken as the "
              + role.name().toLowerCase(Locale.ROOT)
              + " of each relationship; "
              + option
              + " names another");
    }
    return found == NONE ? place : found;
  }

  private Heading property(int column, ImportPlan plan) {
    Heading heading = headings.get(column);
    String written = first.headings().get(column);
    if (isOfNodeFiles
        || (!group.holdsNodes() && (column == key || column == end))
        || (group.only() != null && !group.only().contains(written))) {
      return heading.as("", null);
    } else if (heading.role() == Role.UNKNOWN_TYPE && isMarked) {
      throw first.headerError(
          "column "
              + (column + 1)
              + " has the heading "
              + Records.show(written)
              + ", expected one of the types long, double, boolean, string, date, time, localtime, datetime, localdatetime and duration after the colon, or IGNORE");
    } else if (heading.role() == Role.KEY) {
      Kind type =
          Heading.typeNamed(
              heading
                  .options()
                  .getOrDefault("id-type", plan.hasIntegerIds() ? "long" : "string")
                  .toLowerCase(Locale.ROOT));
      boolean keepsId =
          group.holdsNodes()
              && written.strip().equals("~id")
              && headings.stream().noneMatch(other -> other.name().equals("id"));
      return heading.as(keepsId ? "id" : heading.name(), first.isText() ? type : null);
    }
    return heading.type() == null && isMarked && first.isText()
        ? heading.as(heading.name(), Kind.STRING)
        : heading;
  }

  private int only(Role role) {
    int[] found =
        IntStream.range(0, headings.size())
            .filter(column -> headings.get(column).role() == role)
            .toArray();
    if (found.length > 1) {
      throw first.headerError(
          "found "
              + Records.show(first.headings().get(found[1]))
              + " in column "
              + (found[1] + 1)
              + ", expected only one such column");
    }
    return found.length == 0 ? NONE : found[0];
  }

  private int named(String heading) {
    int found = first.headings().indexOf(heading);
    found = found != NONE ? found : matching(Pattern.compile(Pattern.quote(Names.key(heading))));
    if (found == NONE) {
      throw first.headerError(
          "missing the column "
              + Records.show(heading)
              + "; found "
              + Records.printable(String.join(", ", first.headings())));
    }
    return found;
  }

  private int matching(Pattern keys) {
    return IntStream.range(0, headings.size())
        .filter(column -> keys.matcher(Names.key(headings.get(column).name())).matches())
        .findFirst()
        .orElse(NONE);
  }
}
