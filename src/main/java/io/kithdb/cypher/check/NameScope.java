package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The variables that are visible at some point of a query, by name. */
final class NameScope {
  /** Gives some terms a meaning that they have only in a projection, such as aggregates. */
  interface Shorthand {
    /** What a term stands for in a scope, or null if it means what it does anywhere. */
    @Nullable Expr resolve(Term term, NameScope scope);
  }

  /** The names of the variables that LOAD CSV adds beside its row, for which no star stands. */
  static final List<String> CSV_PLACE = List.of("linenumber()", "file()");

  private final Map<String, Integer> csvPlace = new HashMap<>();

  private final Map<String, Integer> own = new TreeMap<>();
  private final @Nullable NameScope outer;
  private final @Nullable Shorthand shorthand;

  /** A scope whose variables a user may expect here, and why they are not. */
  private @Nullable NameScope missed;

  private String whyMissed = "";

  /** A scope in which the outer one's variables are visible, unless its own hide them. */
  NameScope(@Nullable NameScope outer, @Nullable Shorthand shorthand) {
    this.outer = outer;
    this.shorthand = shorthand;
  }

  /** A scope for the body of a comprehension. */
  NameScope inner() {
    return new NameScope(this, shorthand);
  }

  /** The scope after a projection, which drops all but the variables of enclosing queries. */
  NameScope next() {
    return new NameScope(outer, null).missing(this, "a WITH before it does not pass it on");
  }

  /** Makes the error for a variable of another scope give a reason. */
  NameScope missing(NameScope other, String why) {
    missed = other;
    whyMissed = why;
    return this;
  }

  void put(String name, int slot) {
    (CSV_PLACE.contains(name) ? csvPlace : own).put(name, slot);
  }

  /** Takes over the place in a file that another scope knows. */
  NameScope withCsvPlaceOf(NameScope other) {
    for (String name : CSV_PLACE) {
      Integer slot = other.find(name);
      if (slot != null) {
        csvPlace.put(name, slot);
      }
    }
    return this;
  }

  @Nullable Integer find(String name) {
    Integer slot = own.getOrDefault(name, csvPlace.get(name));
    return slot != null || outer == null ? slot : outer.find(name);
  }

  int slotOf(Term.Name variable) {
    Integer slot = find(variable.name());
    if (slot == null) {
      String why = whyMissing(variable.name());
      String hint = why != null ? "; " + why : Spelling.hint(variable.name(), visible().keySet());
      throw variable.at().error("unknown variable " + Texts.quote(variable.name()) + hint);
    }
    return slot;
  }

  private @Nullable String whyMissing(String name) {
    for (NameScope scope = this; scope.missed != null; scope = scope.missed) {
      if (scope.missed.find(name) != null) {
        return scope.whyMissed;
      }
    }
    return outer == null ? null : outer.whyMissing(name);
  }

  /** Refuses a name for a new variable if it is taken. */
  void requireFree(String name, TextPosition at) {
    if (find(name) != null) {
      throw at.error("the variable " + Texts.quote(name) + " is already defined");
    }
  }

  /** The variables that a star stands for, in alphabetical order. */
  Map<String, Integer> own() {
    return own;
  }

  Map<String, Integer> visible() {
    Map<String, Integer> all = outer == null ? new TreeMap<>() : outer.visible();
    all.putAll(own);
    all.putAll(csvPlace);
    return all;
  }

  /** The slots of the variables here and in the outer scopes. */
  BitSet slots() {
    BitSet all = outer == null ? new BitSet() : outer.slots();
    own.values().forEach(all::set);
    csvPlace.values().forEach(all::set);
    return all;
  }

  @Nullable Expr shorthand(Term term) {
    return shorthand == null ? null : shorthand.resolve(term, this);
  }
}
