package site;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;

/** The JSON object of a request. A mistake in it is a 400 that names the field. */
record Body(JsonNode fields) {
  private static final JsonMapper STRICT =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  static Body parse(byte[] json, List<String> allowed) {
    JsonNode fields;
    try {
      fields = STRICT.readTree(json);
    } catch (IOException e) {
      String why = e instanceof JacksonException bad ? bad.getOriginalMessage() : e.getMessage();
      throw HttpError.badInput("the body is not JSON: " + why);
    }
    if (!fields.isObject()) {
      throw HttpError.badInput("the body must be a JSON object with the fields " + allowed);
    }
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      if (!allowed.contains(field.getKey())) {
        throw HttpError.badInput(field.getKey() + " is not one of the fields " + allowed);
      }
    }
    return new Body(fields);
  }

  boolean has(String name) {
    return fields.has(name);
  }

  String text(String name) {
    JsonNode value = fields.path(name);
    if (!value.isTextual() || value.textValue().isBlank()) {
      throw HttpError.badInput(name + " must be a string that is not blank");
    }
    return value.textValue();
  }

  /** A string that may be empty. */
  String anyText(String name) {
    JsonNode value = fields.path(name);
    if (!value.isTextual()) {
      throw HttpError.badInput(name + " must be a string");
    }
    return value.textValue();
  }

  LocalDate date(String name) {
    try {
      return LocalDate.parse(text(name));
    } catch (DateTimeParseException e) {
      throw HttpError.badInput(name + " must be a date such as 1990-12-31");
    }
  }
}
