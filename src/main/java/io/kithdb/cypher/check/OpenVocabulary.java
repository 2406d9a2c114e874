package io.kithdb.cypher.check;

import io.kithdb.engine.catalog.Extensions;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Accepts every label, type and property, for the check of one text. It knows the registered
 * procedures and functions of one database, or else notes whether the text may name any.
 */
public final class OpenVocabulary implements Vocabulary {
  private final @Nullable Extensions extensions;
  private boolean hasDeferred;

  /** A vocabulary for a database with some extensions, or with null for any database. */
  public OpenVocabulary(@Nullable Extensions extensions) {
    this.extensions = extensions;
  }

  @Override
  public Collection<String> labels() {
    return List.of();
  }

  @Override
  public Collection<String> relationshipTypes() {
    return List.of();
  }

  @Override
  public Collection<String> properties() {
    return List.of();
  }

  @Override
  public boolean isLenient() {
    return true;
  }

  @Override
  public Extensions extensions() {
    return extensions == null ? Extensions.NONE : extensions;
  }

  @Override
  public boolean defers(String routine) {
    boolean defers = extensions == null && Extensions.isFree(routine);
    hasDeferred |= defers;
    return defers;
  }

  /** Whether the checked text must be checked again before it runs. */
  public boolean hasDeferred() {
    return hasDeferred;
  }
}
