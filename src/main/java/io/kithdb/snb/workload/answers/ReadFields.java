package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a read in an Interactive validation file. A line has no type tag, but each read has
 * a name of its own for its id.
 */
final class ReadFields {
  private static final Pattern NUMBERED_FIELD =
      Pattern.compile("(person[12]?Id)(S?)Q(\\d+)(?:StartNode|EndNode)?");

  /** The ids of IS 4 to 7. */
  private static final List<String> MESSAGE_FIELDS =
      List.of("messageIdContent", "messageIdCreator", "messageForumId", "messageRepliesId");

  private static final int FIRST_MESSAGE_READ = 4;
  private static final Set<String> ONE_ROW = Set.of("ic-13", "is-1", "is-4", "is-5", "is-6");

  private ReadFields() {}

  /** The read that some fields name, or null if they are not a read's. */
  static @Nullable Query<?> parse(Map<String, String> fields) {
    for (String field : fields.keySet()) {
      Matcher numbered = NUMBERED_FIELD.matcher(field);
      if (numbered.matches()) {
        String name = (numbered.group(2).isEmpty() ? "ic-" : "is-") + numbered.group(3);
        return Catalog.find(name).create(parameters(fields));
      } else if (MESSAGE_FIELDS.contains(field)) {
        String name = "is-" + (FIRST_MESSAGE_READ + MESSAGE_FIELDS.indexOf(field));
        return Catalog.find(name).create(parameters(fields));
      }
    }
    return null;
  }

  /** The fields of a read under the names of its parameters. */
  static Map<String, String> parameters(Map<String, String> fields) {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach(
        (field, value) -> {
          Matcher numbered = NUMBERED_FIELD.matcher(field);
          String own = MESSAGE_FIELDS.contains(field) ? "messageId" : field;
          values.put(numbered.matches() ? numbered.group(1) : own, value);
        });
    return values;
  }

  /** The fields of a read, in the order of LDBC's driver. */
  static JsonNode of(Query<?> query) {
    String name = Catalog.typeOf(query).name();
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, JsonNode> parameter : Values.json(query, true).properties()) {
      fields.set(field(name, parameter.getKey()), parameter.getValue());
    }
    return switch (name) {
      case "ic-1", "ic-2", "ic-3", "ic-5", "ic-7", "ic-8", "ic-9", "ic-12" ->
          fields.put("limit", 20);
      case "ic-4", "ic-6", "ic-10", "ic-11", "is-2" -> fields.put("limit", 10);
      default -> fields;
    };
  }

  /** The rows of a read as its line holds them: an array, or else one row or null. */
  static JsonNode result(QueryType type, ArrayNode rows) {
    if (!ONE_ROW.contains(type.name())) {
      return rows;
    } else if (rows.isEmpty()) {
      return rows.nullNode();
    } else if (type.name().equals("is-4") && rows.get(0) instanceof ObjectNode row) {
      // The driver writes the content before the date.
      return row.set("messageCreationDate", row.remove("messageCreationDate"));
    }
    return rows.get(0);
  }

  private static String field(String query, String parameter) {
    int number = Integer.parseInt(query.split("-", -1)[1]);
    return switch (parameter) {
      case "personId" -> parameter + (query.startsWith("is-") ? "SQ" : "Q") + number;
      case "person1Id" -> parameter + "Q" + number + "StartNode";
      case "person2Id" -> parameter + "Q" + number + "EndNode";
      case "messageId" -> MESSAGE_FIELDS.get(number - FIRST_MESSAGE_READ);
      default -> parameter;
    };
  }
}
