package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.Dates;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The orders in which the generators write a table's fields, and which of them some rows have. */
final class ColumnOrders {
  private static final Pattern NUMBER = Pattern.compile("\\s*[+-]?\\d+(\\.0+)?\\s*");

  private ColumnOrders() {}

  /** The likeliest first. A file may lack the optional fields, and a date that is not read. */
  static List<List<Field>> of(SourceFile file, FileConventions conventions) {
    boolean hadoop = file.hadoop() || conventions.hasHadoopOrder();
    List<List<Field>> orders = new ArrayList<>();
    for (boolean generator : new boolean[] {hadoop, !hadoop}) {
      List<Field> fields = conventions.fields(file.asHadoop(generator));
      orders.add(fields);
      orders.add(without(fields, Field::isOptional));
      orders.add(without(fields, field -> field == Field.UNUSED_DATE));
    }
    return orders.stream().distinct().toList();
  }

  /** The first of the orders that the most rows fit. */
  static List<Field> best(List<List<Field>> orders, List<List<String>> rows) {
    List<Field> best = orders.get(0);
    long most = 0;
    for (int i = 0; i < orders.size() && most < rows.size(); i++) {
      List<Field> order = orders.get(i);
      long fitting = rows.stream().filter(row -> fits(row, order)).count();
      if (fitting > most) {
        most = fitting;
        best = order;
      }
    }
    return best;
  }

  static List<Field> without(List<Field> fields, Predicate<Field> unwanted) {
    return fields.stream().filter(unwanted.negate()).toList();
  }

  private static boolean fits(List<String> row, List<Field> order) {
    for (int i = 0; i < row.size(); i++) {
      if (i < order.size() ? !fits(row.get(i), order.get(i).syntax()) : !row.get(i).isBlank()) {
        return false;
      }
    }
    return row.size() >= order.size();
  }

  static boolean fits(String text, Field.Syntax syntax) {
    return switch (syntax) {
      case ID, YEAR, COUNT -> NUMBER.matcher(text).matches();
      case OPTIONAL_ID -> Cells.isNull(text) || NUMBER.matcher(text).matches();
      case TIME, DAY -> Dates.isSpelling(text);
      case CONSTANT, STRING, ITEMS -> true;
    };
  }
}
