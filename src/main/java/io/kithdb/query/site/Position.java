package io.kithdb.query.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32C;

/**
 * A place in a list, between two nodes in the order of creation date and id. Neither ever changes,
 * so it means the same after any commit, compaction or restart, even if its own node is gone.
 */
record Position(long date, long id) {
  static final Position FIRST = new Position(Long.MIN_VALUE, -1);
  static final Position LAST = new Position(Long.MAX_VALUE, Long.MAX_VALUE);

  private static final int BYTES = 2 * Long.BYTES + Integer.BYTES;
  private static final int CHARACTERS = (8 * BYTES + 5) / 6;

  /** Reads a cursor that was made for a list with a name. */
  static Position parse(String cursor, String list) {
    if (cursor.length() == CHARACTERS && cursor.chars().allMatch(Position::isOfCursor)) {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
      Position position = new Position(bytes.getLong(), bytes.getLong());
      if (position.toCursor(list).equals(cursor)) {
        return position;
      }
    }
    throw new IllegalArgumentException(
        "the cursor is damaged, or is not one for "
            + list
            + "; pass the next cursor of that list's previous page unchanged");
  }

  /** The date, the id, and a checksum of both and of the list's name. */
  String toCursor(String list) {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).putLong(date).putLong(id);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 0, bytes.position());
    checksum.update(list.getBytes(UTF_8));
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(bytes.putInt((int) checksum.getValue()).array());
  }

  private static boolean isOfCursor(int character) {
    return character < 128
        && (Character.isLetterOrDigit(character) || character == '-' || character == '_');
  }
}
