package io.kithdb.cypher.check;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A place where a text names a label, a type or a property. */
public record Mention(NameRole role, String name, TextPosition at) {
  /** What is wrong with it, if a vocabulary lacks the name; otherwise null. */
  @Nullable String problem(Vocabulary vocabulary) {
    boolean isType =
        role == NameRole.TYPE
            || (role == NameRole.LABEL_OR_TYPE && vocabulary.relationshipTypes().contains(name));
    Collection<String> known =
        isType
            ? vocabulary.relationshipTypes()
            : role == NameRole.PROPERTY ? vocabulary.properties() : vocabulary.labels();
    return known.contains(name)
        ? null
        : "unknown "
            + (isType ? "relationship type" : role == NameRole.PROPERTY ? "property" : "label")
            + " "
            + Texts.quote(name)
            + Spelling.hintOrAll(name, known);
  }

  /** What a name stands for. */
  public enum NameRole {
    LABEL,
    TYPE,
    LABEL_OR_TYPE,
    PROPERTY
  }
}
