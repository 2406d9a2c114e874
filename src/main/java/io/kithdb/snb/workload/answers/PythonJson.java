package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Map;

/**
 * Spells JSON as Python's {@code json.dumps} does, because LDBC's cross-validation compares
 * parameters as text. The one difference is that a bar is escaped: the script splits at every bar.
 */
public final class PythonJson {
  private static final String ESCAPED = "\"\\\b\f\n\r\t";
  private static final String ESCAPES = "\"\\bfnrt";

  private final StringBuilder out = new StringBuilder();

  private PythonJson() {}

  public static String of(JsonNode value) {
    PythonJson json = new PythonJson();
    json.write(value);
    return json.out.toString();
  }

  private void write(JsonNode value) {
    String separator = "";
    if (value.isObject()) {
      out.append('{');
      for (Map.Entry<String, JsonNode> field : value.properties()) {
        out.append(separator);
        writeText(field.getKey());
        out.append(": ");
        write(field.getValue());
        separator = ", ";
      }
      out.append('}');
    } else if (value.isArray()) {
      out.append('[');
      for (JsonNode item : value) {
        out.append(separator);
        write(item);
        separator = ", ";
      }
      out.append(']');
    } else if (value.isTextual()) {
      writeText(value.asText());
    } else if (value.isDouble() && Double.isFinite(value.doubleValue())) {
      writeFloat(value.doubleValue());
    } else {
      out.append(value.asText());
    }
  }

  private void writeText(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = ESCAPED.indexOf(c);
      if (escape >= 0) {
        out.append('\\').append(ESCAPES.charAt(escape));
      } else if (c < ' ' || c > '~' || c == '|') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  /** The fewest digits that identify the number, which Java 17 itself does not always find. */
  private void writeFloat(double value) {
    BigDecimal number = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      out.append(number.setScale(Math.max(1, number.scale())).toPlainString());
    } else {
      out.append(number.scaleByPowerOfTen(-exponent).toPlainString())
          .append(exponent < 0 ? "e-" : "e+")
          .append(Math.abs(exponent) < 10 ? "0" : "")
          .append(Math.abs(exponent));
    }
  }
}
