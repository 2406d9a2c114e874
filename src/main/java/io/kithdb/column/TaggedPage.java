package io.kithdb.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@link NumberPage#ROWS} rows of a {@link TaggedColumn}. A dense page has a slot for
 * each row up to its last value, and a sparse one only for its values. Tags are stored for each
 * slot only if they differ.
 */
final class TaggedPage {
  static final int ROWS = NumberPage.ROWS;
  static final TaggedPage EMPTY =
      new TaggedPage(0, null, null, NumberPage.of(new long[1], 0, 1, 1), 0, TaggedColumn.NULL, 0);

  /** A page is sparse if it would have more slots than this for each value. */
  private static final int MAX_SLOTS_PER_VALUE = 16;

  /** A bit for each tag that a value may have. */
  final int tagMask;

  final byte @Nullable [] tags;

  /** The place of each slot's row, ascending, if the page is sparse. */
  final char @Nullable [] places;

  final NumberPage numbers;
  final int slots;

  /** The number in a slot without a value. It is just below the least, and so costs no width. */
  final long hole;

  final int values;

  TaggedPage(
      int tagMask,
      byte @Nullable [] tags,
      char @Nullable [] places,
      NumberPage numbers,
      int slots,
      long hole,
      int values) {
    this.tagMask = tagMask;
    this.tags = tags;
    this.places = places;
    this.numbers = numbers;
    this.slots = slots;
    this.hole = hole;
    this.values = values;
  }

  /**
   * Packs the first values of three arrays, whose places ascend.
   *
   * @param withRoom whether values are likely to be appended
   */
  static TaggedPage of(char[] places, byte[] tags, long[] numbers, int count, boolean withRoom) {
    if (count == 0) {
      return EMPTY;
    }
    int mask = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      mask |= 1 << tags[i];
      least = Math.min(least, numbers[i]);
    }
    boolean isMixed = Integer.bitCount(mask) > 1;
    int span = places[count - 1] + 1;
    if (span > count * MAX_SLOTS_PER_VALUE) {
      return new TaggedPage(
          mask,
          isMixed ? Arrays.copyOf(tags, count) : null,
          Arrays.copyOf(places, count),
          NumberPage.of(numbers, 0, count, count),
          count,
          TaggedColumn.NULL,
          count);
    }
    long hole = span == count ? TaggedColumn.NULL : least - 1;
    long[] spread = numbers;
    if (span > count) {
      spread = new long[span];
      Arrays.fill(spread, hole);
      for (int i = 0; i < count; i++) {
        spread[places[i]] = numbers[i];
      }
    }
    byte[] spreadTags = isMixed ? new byte[span] : null;
    for (int i = 0; spreadTags != null && i < count; i++) {
      spreadTags[places[i]] = tags[i];
    }
    int capacity = withRoom ? Math.min(ROWS, 2 * span + 8) : span;
    return new TaggedPage(
        mask, spreadTags, null, NumberPage.of(spread, 0, span, capacity), span, hole, count);
  }

  /** The number at a place, or {@link TaggedColumn#NULL}. */
  long number(int place) {
    int slot = slotOf(place);
    long number = slot < 0 ? hole : numbers.get(slot);
    return number == hole ? TaggedColumn.NULL : number;
  }

  /** The tag at a place that has a value. */
  byte tag(int place) {
    return tagAt(slotOf(place));
  }

  /** Copies the numbers of some consecutive places. */
  void read(int from, int count, long[] into, int at) {
    if (places != null) {
      Arrays.fill(into, at, at + count, TaggedColumn.NULL);
      for (int slot = firstSlot(places, from);
          slot < slots && places[slot] < from + count;
          slot++) {
        into[at + places[slot] - from] = numbers.get(slot);
      }
      return;
    }
    int stored = Math.max(0, Math.min(count, slots - from));
    numbers.read(from, stored, into, at);
    Arrays.fill(into, at + stored, at + count, TaggedColumn.NULL);
    for (int i = at; values < slots && i < at + stored; i++) {
      long difference = into[i] ^ hole;
      long isValue = (difference | -difference) >> 63;
      into[i] = (into[i] & isValue) | (TaggedColumn.NULL & ~isValue);
    }
  }

  /** The first place from one on that has a value, or {@link #ROWS}. */
  int next(int from) {
    if (places != null) {
      int slot = firstSlot(places, from);
      return slot < slots ? places[slot] : ROWS;
    }
    int place = from;
    while (place < slots && numbers.get(place) == hole) {
      place++;
    }
    return place < slots ? place : ROWS;
  }

  /** This page with the edits {@code [from, to)} of a column, whose rows ascend and lie in it. */
  TaggedPage with(int[] rows, byte[] newTags, long[] newNumbers, int from, int to) {
    boolean fits = places == null && tags == null && values > 0;
    for (int i = from; fits && i < to; i++) {
      fits =
          1 << newTags[i] == tagMask
              && newNumbers[i] != TaggedColumn.NULL
              && newNumbers[i] != hole
              && numbers.spans(newNumbers[i]);
    }
    int first = rows[from] & (ROWS - 1);
    int end = (rows[to - 1] & (ROWS - 1)) + 1;
    if (fits && end <= slots) {
      return overwritten(rows, newNumbers, from, to);
    }
    boolean canSkip =
        end - slots == to - from || (hole != TaggedColumn.NULL && numbers.spans(hole));
    // A page that becomes full is packed again, which makes it as narrow as it can be.
    if (fits && first >= slots && canSkip && end < ROWS && numbers.hasRoom(end, newNumbers, 0, 0)) {
      return appended(rows, newNumbers, from, to, end);
    }
    return merged(rows, newTags, newNumbers, from, to);
  }

  long sizeInBytes() {
    return values == 0
        ? 0
        : 48
            + numbers.sizeInBytes()
            + (tags == null ? 0 : 16L + slots)
            + (places == null ? 0 : 16 + 2L * slots);
  }

  private TaggedPage overwritten(int[] rows, long[] newNumbers, int from, int to) {
    NumberPage copy = numbers.copy();
    int filled = values;
    for (int i = from; i < to; i++) {
      filled += copy.get(rows[i] & (ROWS - 1)) == hole ? 1 : 0;
      copy.set(rows[i] & (ROWS - 1), newNumbers[i]);
    }
    return new TaggedPage(tagMask, null, null, copy, slots, hole, filled);
  }

  /** Writes into the unused end of the array, where no older version looks. */
  private TaggedPage appended(int[] rows, long[] newNumbers, int from, int to, int end) {
    long[] tail = new long[end - slots];
    Arrays.fill(tail, hole);
    for (int i = from; i < to; i++) {
      tail[(rows[i] & (ROWS - 1)) - slots] = newNumbers[i];
    }
    numbers.append(slots, tail, 0, tail.length);
    return new TaggedPage(tagMask, null, null, numbers, end, hole, values + to - from);
  }

  private TaggedPage merged(int[] rows, byte[] newTags, long[] newNumbers, int from, int to) {
    int most = Math.min(ROWS, values + to - from);
    char[] allPlaces = new char[most];
    byte[] allTags = new byte[most];
    long[] allNumbers = new long[most];
    int count = 0;
    for (int slot = 0, edit = from; slot < slots || edit < to; ) {
      int old = slot == slots ? ROWS : places == null ? slot : places[slot];
      int edited = edit == to ? ROWS : rows[edit] & (ROWS - 1);
      boolean takesEdit = edited <= old;
      long number = takesEdit ? newNumbers[edit] : numbers.get(slot);
      if (number != (takesEdit ? TaggedColumn.NULL : hole)) {
        allPlaces[count] = (char) Math.min(old, edited);
        allTags[count] = takesEdit ? newTags[edit] : tagAt(slot);
        allNumbers[count++] = number;
      }
      edit += takesEdit ? 1 : 0;
      slot += old <= edited ? 1 : 0;
    }
    return of(allPlaces, allTags, allNumbers, count, (rows[to - 1] & (ROWS - 1)) >= slots);
  }

  private byte tagAt(int slot) {
    return tags != null ? tags[slot] : (byte) Integer.numberOfTrailingZeros(tagMask);
  }

  /** Negative if the place has no slot. */
  private int slotOf(int place) {
    return places != null ? Arrays.binarySearch(places, (char) place) : place < slots ? place : -1;
  }

  private static int firstSlot(char[] places, int from) {
    int slot = Arrays.binarySearch(places, (char) from);
    return slot < 0 ? ~slot : slot;
  }
}
