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
    Collection<String> known = knownTo(vocabulary);
    return known.contains(name)
        ? null
        : "unknown "
            + (isType(vocabulary)
                ? "relationship type"
                : role == NameRole.PROPERTY ? "property" : "label")
            + " "
            + Texts.quote(name)
            + Spelling.hintOrAll(name, known);
  }

  /** Whether a vocabulary has a name that is spelt much like it. */
  boolean isNearMiss(Vocabulary vocabulary) {
    return !Spelling.hint(name, knownTo(vocabulary)).isEmpty();
  }

  private boolean isType(Vocabulary vocabulary) {
    return role == NameRole.TYPE
        || (role == NameRole.LABEL_OR_TYPE && vocabulary.relationshipTypes().contains(name));
  }

  private Collection<String> knownTo(Vocabulary vocabulary) {
    return isType(vocabulary)
        ? vocabulary.relationshipTypes()
        : role == NameRole.PROPERTY ? vocabulary.properties() : vocabulary.labels();
  }

  /** What a name stands for. */
  public enum NameRole {
    LABEL,
    TYPE,
    LABEL_OR_TYPE,
    PROPERTY
  }
}
