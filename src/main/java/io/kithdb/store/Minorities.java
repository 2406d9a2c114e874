package io.kithdb.store;

import io.kithdb.column.ColumnTable;

/**
 * For each forum, a lower bound on its members from outside its largest country. The size of a
 * forum less this bounds its largest national membership from above, which lets BI 4 skip most
 * forums.
 *
 * <p>A new member never lowers the true number, so inserts do nothing. A leaving member lowers it
 * by at most one, and the bound is then lowered in place. That is the only write to a published
 * row. It needs no version and no undo, because a lower bound that is lowered holds for every
 * version. New members make the bounds loose, so the {@link Compactor} counts again now and then.
 */
final class Minorities {
  private Minorities() {}

  /** The same state with exact bounds, in a column of its own: older states may have lower ones. */
  static Version recount(Version version) {
    ColumnTable[] tables = version.copyOfTables();
    tables[Domain.FORUM.ordinal()] =
        version.table(Domain.FORUM).withBlankColumn(Column.FORUM_MINORITY.index());
    int[] minorities = Column.FORUM_MINORITY.in(tables[Domain.FORUM.ordinal()]);
    int[] countries = Column.PERSON_COUNTRY.in(tables[Domain.PERSON.ordinal()]);
    int[] byCountry = new int[tables[Domain.PLACE.ordinal()].rows()];
    version
        .adjacency(Relation.MEMBERS)
        .forEach(
            version.number(),
            (forum, members, from, to) -> {
              int largest = 0;
              for (int i = from; i < to; i++) {
                largest = Math.max(largest, ++byCountry[countries[members[i]]]);
              }
              for (int i = from; i < to; i++) {
                byCountry[countries[members[i]]] = 0;
              }
              minorities[forum] = to - from - largest;
            });
    return version.withTables(tables);
  }

  static void memberLeft(Draft draft, int forum) {
    draft.set(
        Column.FORUM_MINORITY, forum, Math.max(0, draft.get(Column.FORUM_MINORITY, forum) - 1));
  }
}
