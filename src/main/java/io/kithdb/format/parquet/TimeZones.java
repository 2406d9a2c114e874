package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import org.apache.parquet.format.KeyValue;

/**
 * Finds the time zone of a column. Parquet's own timestamps have none, so Arrow and pandas keep it
 * in the file's metadata. Arrow's entry is a message in FlatBuffers, where a table starts with the
 * distance back to a list of the offsets of its fields.
 */
final class TimeZones {
  // The numbers of the fields in Arrow's tables Message, Schema, Field and Timestamp.
  private static final int MESSAGE_HEADER = 2;
  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_NAME = 0;
  private static final int FIELD_TYPE_CODE = 2;
  private static final int FIELD_TYPE = 3;
  private static final int TIMESTAMP_ZONE = 1;

  private static final int TIMESTAMP_CODE = 10;

  private TimeZones() {}

  /** UTC, unless the metadata names another zone. */
  static ZoneId of(List<KeyValue> metadata, String column) {
    for (KeyValue entry : metadata) {
      try {
        String zone =
            switch (entry.isSetValue() ? entry.getKey() : "") {
              case "ARROW:schema" -> inArrowSchema(entry.getValue(), column);
              case "pandas" -> inPandasSchema(entry.getValue(), column);
              default -> "";
            };
        if (!zone.isEmpty()) {
          return ZoneId.of(zone.replaceFirst("^dateutil/", ""));
        }
      } catch (IOException
          | DateTimeException
          | IllegalArgumentException
          | IndexOutOfBoundsException unreadable) {
        // The metadata is only a hint. Without it, the values of the column show the zone.
      }
    }
    return ZoneOffset.UTC;
  }

  private static String inPandasSchema(String json, String column) throws IOException {
    for (JsonNode field : new ObjectMapper().readTree(json).path("columns")) {
      if (field.path("name").asText().equals(column)) {
        return field.path("metadata").path("timezone").asText("");
      }
    }
    return "";
  }

  private static String inArrowSchema(String base64, String column) {
    ByteBuffer in =
        ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
    // The message's length comes first, and since Arrow 0.15 a mark of -1 before that.
    int message = follow(in, in.getInt(0) == -1 ? 8 : 4);
    int schema = follow(in, field(in, message, MESSAGE_HEADER));
    int fields = follow(in, field(in, schema, SCHEMA_FIELDS));
    for (int i = 1; i <= in.getInt(fields); i++) {
      int field = follow(in, fields + i * Integer.BYTES);
      if (text(in, field, FIELD_NAME).equals(column)
          && in.get(field(in, field, FIELD_TYPE_CODE)) == TIMESTAMP_CODE) {
        return text(in, follow(in, field(in, field, FIELD_TYPE)), TIMESTAMP_ZONE);
      }
    }
    return "";
  }

  /** Where a field of a table is, or -1 if it is absent. */
  private static int field(ByteBuffer in, int table, int number) {
    int offsets = table - in.getInt(table);
    int entry = (2 + number) * Short.BYTES;
    int offset = entry < in.getChar(offsets) ? in.getChar(offsets + entry) : 0;
    return offset == 0 ? -1 : table + offset;
  }

  private static int follow(ByteBuffer in, int reference) {
    return reference + in.getInt(reference);
  }

  private static String text(ByteBuffer in, int table, int number) {
    int reference = field(in, table, number);
    if (reference < 0) {
      return "";
    }
    int start = follow(in, reference);
    return new String(in.array(), start + Integer.BYTES, in.getInt(start), UTF_8);
  }
}
