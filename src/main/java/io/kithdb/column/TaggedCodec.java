package io.kithdb.column;

import java.util.Arrays;

/**
 * The stored form of a {@link TaggedColumn}. A block is as {@link NumberCodec} has it.
 *
 * <pre>
 * rows in a page (var) | pages (var) | for each page: values (var), and unless that is 0:
 *   slots (var) | a bit for each tag (var) | the number that stands for no value (long)
 *   1 if sparse, or 0 (byte) | if sparse, each slot's place (var)
 *   if there are several tags, each slot's (byte) | a block with each slot's number
 * </pre>
 */
public final class TaggedCodec {
  private TaggedCodec() {}

  /** Writes every slot, also those of rows that have been deleted. */
  public static void write(TaggedColumn column, ByteSink out) {
    out.writeVarLong(TaggedPage.ROWS);
    out.writeVarLong(column.pages().length);
    for (TaggedPage page : column.pages()) {
      out.writeVarLong(page.values);
      if (page.values > 0) {
        write(page, out);
      }
    }
  }

  public static TaggedColumn read(ByteSource in) {
    int pageRows = Math.toIntExact(in.readVarLong());
    TaggedPage[] pages = new TaggedPage[in.readLength(1)];
    Arrays.setAll(pages, index -> readPage(in));
    if (pageRows == TaggedPage.ROWS) {
      return new TaggedColumn(pages);
    }
    TaggedColumn.Builder repacked = new TaggedColumn.Builder();
    for (int index = 0; index < pages.length; index++) {
      for (int place = 0; pages[index].values > 0 && place < pageRows; place++) {
        long number = pages[index].number(place);
        if (number != TaggedColumn.NULL) {
          repacked.add(index * pageRows + place, pages[index].tag(place), number);
        }
      }
    }
    return repacked.build();
  }

  private static void write(TaggedPage page, ByteSink out) {
    out.writeVarLong(page.slots);
    out.writeVarLong(page.tagMask);
    out.writeLong(page.hole);
    out.writeByte(page.places == null ? 0 : 1);
    for (int slot = 0; page.places != null && slot < page.slots; slot++) {
      out.writeVarLong(page.places[slot]);
    }
    if (page.tags != null) {
      out.writeBytes(page.tags, 0, page.slots);
    }
    NumberCodec.write(page.numbers, page.slots, out);
  }

  private static TaggedPage readPage(ByteSource in) {
    int values = Math.toIntExact(in.readVarLong());
    if (values == 0) {
      return TaggedPage.EMPTY;
    }
    long slots = in.readVarLong();
    if (values < 0 || slots < values || slots > Character.MAX_VALUE + 1) {
      throw in.corrupt("a page has " + values + " values in " + slots + " slots");
    }
    int tagMask = Math.toIntExact(in.readVarLong());
    long hole = in.readLong();
    char[] places = in.readByte() == 0 ? null : new char[(int) slots];
    for (int slot = 0; places != null && slot < slots; slot++) {
      places[slot] = (char) in.readVarLong();
    }
    byte[] tags = Integer.bitCount(tagMask) > 1 ? new byte[(int) slots] : null;
    if (tags != null) {
      in.readBytes(tags, 0, tags.length);
    }
    return new TaggedPage(
        tagMask, tags, places, NumberCodec.readBlock((int) slots, in), (int) slots, hole, values);
  }
}
