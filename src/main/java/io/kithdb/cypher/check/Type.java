package io.kithdb.cypher.check;

import io.kithdb.value.Kind;
import io.kithdb.value.TypeSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of value that an expression may have. Any expression may also be null, so null is never
 * among them.
 *
 * @param items the type of the items if the value is a list, or null if nothing is known of them
 */
public record Type(Set<Kind> kinds, @Nullable Type items) {
  public static final Type ANY = new Type(EnumSet.complementOf(EnumSet.of(Kind.NULL)), null);
  public static final Type NULL = of();
  public static final Type BOOLEAN = of(Kind.BOOLEAN);
  public static final Type INTEGER = of(Kind.INTEGER);
  public static final Type FLOAT = of(Kind.FLOAT);
  public static final Type NUMBER = of(Kind.INTEGER, Kind.FLOAT);
  public static final Type STRING = of(Kind.STRING);
  public static final Type LIST = of(Kind.LIST);
  public static final Type MAP = of(Kind.MAP);
  public static final Type NODE = of(Kind.NODE);
  public static final Type RELATIONSHIP = of(Kind.RELATIONSHIP);
  public static final Type PATH = of(Kind.PATH);
  static final Type ENTITY = of(Kind.NODE, Kind.RELATIONSHIP);
  static final Type TEMPORAL =
      of(Kind.DATE, Kind.DATETIME, Kind.LOCAL_DATETIME, Kind.TIME, Kind.LOCAL_TIME);

  /** What has fields such as {@code hour}, and takes a duration in a sum. */
  static final Type TIME = TEMPORAL.or(of(Kind.DURATION));

  /** What may be negated, multiplied and divided. */
  static final Type SCALABLE = of(Kind.INTEGER, Kind.FLOAT, Kind.DURATION);

  /** Lists nested deeper than this hold anything, which bounds the size of a type. */
  private static final int MAX_DEPTH = 4;

  /** The type of values of these kinds. */
  public static Type of(Kind... kinds) {
    Set<Kind> set = EnumSet.noneOf(Kind.class);
    Collections.addAll(set, kinds);
    set.remove(Kind.NULL);
    return new Type(set, null);
  }

  /** The type of the values in a set. */
  static Type of(TypeSet values) {
    return values.lists().stream()
        .map(items -> listOf(of(items)))
        .reduce(of(values.kinds().toArray(Kind[]::new)), Type::or);
  }

  /** The type of lists of such items. */
  public static Type listOf(Type items) {
    return items.depth() < MAX_DEPTH ? new Type(LIST.kinds, items) : LIST;
  }

  private int depth() {
    return items == null ? 0 : 1 + items.depth();
  }

  /** Whether a value is of this kind unless it is null. */
  public boolean is(Kind kind) {
    return kinds.size() == 1 && kinds.contains(kind);
  }

  /** The type of an item of such a list. */
  public Type item() {
    return items == null ? ANY : items;
  }

  /** Whether a value of this type can stand where the other is expected. Null always can. */
  boolean mayBe(Type other) {
    return kinds.isEmpty() || !Collections.disjoint(kinds, other.kinds);
  }

  /** Whether every value of this type is of the other, and one is not null. */
  public boolean isWithin(Type other) {
    return !kinds.isEmpty() && other.kinds.containsAll(kinds);
  }

  /** The type of a value of this type or the other. */
  Type or(Type other) {
    Set<Kind> both = EnumSet.noneOf(Kind.class);
    both.addAll(kinds);
    both.addAll(other.kinds);
    if (!kinds.contains(Kind.LIST) || !other.kinds.contains(Kind.LIST)) {
      return new Type(both, items == null ? other.items : items);
    }
    return new Type(both, items == null || other.items == null ? null : items.or(other.items));
  }

  /** The type as a message names it, such as "a list or a string". */
  String phrase() {
    List<String> phrases = kinds.stream().map(Kind::phrase).toList();
    int last = phrases.size() - 1;
    if (last <= 0) {
      return last < 0 ? "null" : phrases.get(0);
    }
    return String.join(", ", phrases.subList(0, last)) + " or " + phrases.get(last);
  }
}
