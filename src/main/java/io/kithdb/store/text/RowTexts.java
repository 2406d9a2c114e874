package io.kithdb.store.text;

import java.util.List;

/** The texts that a full-text index is about, in one version of one table. */
public interface RowTexts {
  /** The number of properties, each of which is a field of the index. */
  int fields();

  /** The name of the analyser. */
  String analyser();

  /** The strings that a row has in a field; none if the index does not concern the row. */
  List<String> texts(int field, int row);
}
