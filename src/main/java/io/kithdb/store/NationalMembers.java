package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.Threshold;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Keeps {@link Attribute#FORUM_NATIONAL_MEMBERS}, by which BI 4 ranks forums without reading their
 * members. It is exact for a forum of up to {@link #EXACT_MEMBERS}, which is counted again at each
 * change. For a larger one it rises with each change, and compaction makes it exact again.
 */
public final class NationalMembers {
  public static final int EXACT_MEMBERS = Threshold.EXACT_MEMBERS.value();

  private final Adjacency lists;
  private final RowDirectory persons;
  private final LongColumn countries;
  private int[] byCountry = {};
  private int[] members = {};

  private NationalMembers(Version version, Adjacency lists) {
    this.lists = lists;
    this.persons = version.table(NodeTable.PERSON).rows();
    this.countries = version.column(Attribute.PERSON_COUNTRY).values();
  }

  /** The same state with every forum counted. */
  static Version countAll(Version version, Workers workers) {
    LongColumn counts =
        LongColumn.build(
            version.table(NodeTable.FORUM).rows().rows(),
            workers,
            (from, count, into) -> {
              NationalMembers counter =
                  new NationalMembers(version, version.adjacency(Relation.MEMBERS));
              for (int i = 0; i < count; i++) {
                into[i] = counter.count(from + i);
              }
            });
    return version.with(StoredColumn.ofNumbers(Attribute.FORUM_NATIONAL_MEMBERS, counts));
  }

  /**
   * The column for new lists of members. A forum is named once for each member who came, left or
   * moved.
   */
  public static StoredColumn update(Version version, Adjacency lists, int[] forums) {
    StoredColumn column = version.column(Attribute.FORUM_NATIONAL_MEMBERS);
    NationalMembers counter = new NationalMembers(version, lists);
    IntArrayList changed = new IntArrayList();
    LongArrayList counts = new LongArrayList();
    Arrays.sort(forums);
    for (int from = 0, to = 0; from < forums.length; from = to) {
      int forum = forums[from];
      while (to < forums.length && forums[to] == forum) {
        to++;
      }
      int size = lists.size(forum);
      long before = column.values().get(forum);
      long after =
          size <= EXACT_MEMBERS ? counter.count(forum) : Math.min(size, before + to - from);
      if (after != before) {
        changed.add(forum);
        counts.add(after);
      }
    }
    return changed.isEmpty()
        ? column
        : column.withValues(column.values().with(changed.toIntArray(), counts.toLongArray()));
  }

  private int count(int forum) {
    ListView list = new ListView(lists, forum, persons);
    members = IntArrays.grow(members, list.size(), 0);
    list.copyTo(0, list.size(), members, 0);
    countries.gather(members, list.size(), members);
    int largest = 0;
    for (int i = 0; i < list.size(); i++) {
      if (members[i] >= byCountry.length) {
        byCountry = Arrays.copyOf(byCountry, 2 * members[i] + 64);
      }
      largest = Math.max(largest, ++byCountry[members[i]]);
    }
    for (int i = 0; i < list.size(); i++) {
      byCountry[members[i]] = 0;
    }
    return largest;
  }
}
