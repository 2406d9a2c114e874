package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Program;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.snb.schema.SnbSchema;
import org.jspecify.annotations.Nullable;

/**
 * A text with its conventions, and the programs that run it. The copies of a {@link Cypher} share
 * one.
 */
final class PreparedText {
  final String text;
  private final boolean isInteractive;

  /** Whether it was checked against SNB's names. */
  final boolean isStrict;

  /** The program as it was checked. */
  final Program program;

  /**
   * For a graph with more than SNB's schema, whose properties may have other types. A race only
   * makes it twice.
   */
  private volatile @Nullable Program lenient;

  PreparedText(String text, Conventions conventions, boolean isStrict) {
    this.text = requireNonNull(text, "text");
    this.isInteractive = requireNonNull(conventions, "conventions") == Conventions.INTERACTIVE;
    this.isStrict = isStrict;
    this.program =
        isStrict
            ? Program.compile(text, GraphModel.of(SnbSchema.SNB.unextended(), isInteractive))
            : withAnyNames();
    this.lenient = isStrict ? null : program;
  }

  Program programFor(StoredGraph graph) {
    if (isStrict && graph.model().whole() == SnbSchema.SNB.unextended()) {
      return program;
    }
    Program made = lenient;
    if (made == null) {
      made = withAnyNames();
      lenient = made;
    }
    return made;
  }

  private Program withAnyNames() {
    return Program.of(Checker.check(text, Vocabulary.LENIENT), isInteractive);
  }
}
