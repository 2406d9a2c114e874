package io.kithdb.value;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type as {@code IS ::} and {@code valueType} know it: a set of values.
 *
 * @param kinds the kinds of which it holds all values, with null among them unless it is NOT NULL
 * @param lists for each type of list that it holds, the type of the items
 */
public record TypeSet(Set<Kind> kinds, List<TypeSet> lists) {
  public static final TypeSet NOTHING = new TypeSet(Set.of(), List.of());
  public static final TypeSet ANY = new TypeSet(EnumSet.allOf(Kind.class), List.of());

  /** The kinds before lists, in the order in which a type names them. */
  private static final List<Kind> ORDER =
      List.of(
          Kind.BOOLEAN,
          Kind.STRING,
          Kind.INTEGER,
          Kind.FLOAT,
          Kind.DATE,
          Kind.LOCAL_TIME,
          Kind.TIME,
          Kind.LOCAL_DATETIME,
          Kind.DATETIME,
          Kind.DURATION,
          Kind.NODE,
          Kind.RELATIONSHIP,
          Kind.MAP);

  /** The values of a kind, without null unless that is the kind. */
  public static TypeSet of(Kind kind) {
    return new TypeSet(EnumSet.of(kind), List.of());
  }

  /** The narrowest type of a value. */
  public static TypeSet ofValue(@Nullable Object value) {
    if (!(value instanceof List<?> list)) {
      return of(Kind.of(value));
    }
    TypeSet items = NOTHING;
    for (Object item : deciding(list)) {
      items = items.or(ofValue(item));
    }
    return items.listed();
  }

  /** The items of a range are all alike. */
  private static List<?> deciding(List<?> list) {
    return list instanceof Range && !list.isEmpty() ? List.of(0L) : list;
  }

  /** The lists whose items are of this type. */
  public TypeSet listed() {
    return new TypeSet(Set.of(), List.of(this));
  }

  public TypeSet or(TypeSet other) {
    if (includes(other)) {
      return this;
    }
    Set<Kind> both = EnumSet.noneOf(Kind.class);
    both.addAll(kinds);
    both.addAll(other.kinds);
    List<TypeSet> widest = new ArrayList<>(lists);
    for (TypeSet items : other.lists) {
      if (widest.stream().noneMatch(known -> known.includes(items))) {
        widest.removeIf(items::includes);
        widest.add(items);
      }
    }
    return new TypeSet(both, widest);
  }

  public TypeSet withoutNull() {
    Set<Kind> others = EnumSet.noneOf(Kind.class);
    others.addAll(kinds);
    others.remove(Kind.NULL);
    return new TypeSet(others, lists);
  }

  public boolean holds(@Nullable Object value) {
    return kinds.contains(Kind.of(value))
        || (value instanceof List<?> list
            && lists.stream().anyMatch(items -> deciding(list).stream().allMatch(items::holds)));
  }

  private boolean includes(TypeSet other) {
    return kinds.containsAll(other.kinds)
        && (kinds.contains(Kind.LIST)
            || other.lists.stream()
                .allMatch(items -> lists.stream().anyMatch(own -> own.includes(items))));
  }

  /** The type in its normal form, such as {@code LIST<INTEGER NOT NULL> NOT NULL}. */
  @Override
  public String toString() {
    List<String> names = new ArrayList<>();
    if (kinds.contains(Kind.LIST)) {
      names.add("ANY");
    } else {
      ORDER.stream().filter(kinds::contains).map(TypeSet::nameOf).forEach(names::add);
      lists.stream()
          .sorted(Comparator.comparingInt(TypeSet::rank))
          .forEach(items -> names.add("LIST<" + items + ">"));
      if (kinds.contains(Kind.PATH)) {
        names.add("PATH");
      }
    }
    String suffix = kinds.contains(Kind.NULL) ? "" : " NOT NULL";
    if (names.isEmpty()) {
      return suffix.isEmpty() ? "NULL" : "NOTHING";
    }
    return String.join(suffix + " | ", names) + suffix;
  }

  /** Where a list of these items stands among other lists. */
  private int rank() {
    int first =
        ORDER.stream()
            .filter(kinds::contains)
            .mapToInt(ORDER::indexOf)
            .findFirst()
            .orElse(lists.isEmpty() && !kinds.contains(Kind.PATH) ? -1 : ORDER.size());
    return kinds.size() + lists.size() > (kinds.contains(Kind.NULL) ? 2 : 1)
        ? first + 2 * ORDER.size()
        : first;
  }

  private static String nameOf(Kind kind) {
    return (kind.hasZone() ? "ZONED " : "") + kind.name().replace('_', ' ');
  }
}
