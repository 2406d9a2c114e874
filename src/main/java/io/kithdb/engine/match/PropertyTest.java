package io.kithdb.engine.match;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.kernel.DateUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a condition asks of a property, or of a label, in a form that an index or the bounds of a
 * page can answer.
 *
 * @param unit how finely a datetime is compared
 */
public record PropertyTest(String name, TestKind kind, DateUnit unit) {
  public PropertyTest(String name, TestKind kind) {
    this(name, kind, DateUnit.MILLISECOND);
  }

  /** How the property stands to a given value. */
  public enum TestKind {
    EQUAL("=", Comparison.EQUAL),
    LESS("<", Comparison.LESS),
    LESS_OR_EQUAL("<=", Comparison.LESS_OR_EQUAL),
    GREATER(">", Comparison.GREATER),
    GREATER_OR_EQUAL(">=", Comparison.GREATER_OR_EQUAL),
    IN("IN", null),
    STARTS_WITH("STARTS WITH", null),
    /** It takes no value. */
    PRESENT("IS NOT NULL", null),
    /** The name is a label that the node has. It takes no value. */
    LABEL("", null);

    private final String symbol;
    private final @Nullable Comparison comparison;

    TestKind(String symbol, @Nullable Comparison comparison) {
      this.symbol = symbol;
      this.comparison = comparison;
    }

    /** Null for {@code <>}. */
    public static @Nullable TestKind of(Comparison comparison) {
      return Stream.of(values())
          .filter(kind -> kind.comparison == comparison)
          .findAny()
          .orElse(null);
    }

    public String symbol() {
      return symbol;
    }

    /** Whether it allows only some single values. */
    public boolean isPoint() {
      return this == EQUAL || this == IN;
    }

    @Nullable Comparison comparison() {
      return comparison;
    }
  }
}
