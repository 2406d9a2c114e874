package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.OpenVocabulary;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Program;
import io.kithdb.cypher.write.WritingProgram;
import io.kithdb.engine.catalog.Extensions;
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

  /** Whether it names a procedure or a function that only a database can know. */
  final boolean isOpen;

  /** The program as it was checked. That of an open text cannot run. */
  final Program program;

  /** Whether it changes data. */
  final boolean writes;

  /** The steps of the last program that has written. A race only makes them twice. */
  private volatile @Nullable WritingProgram writing;

  /**
   * For a graph with more than SNB's schema, whose properties may have other types. A race only
   * makes it twice.
   */
  private volatile @Nullable Program lenient;

  /** An open text as the last database that it met understands it. */
  private volatile @Nullable ResolvedProgram resolved;

  PreparedText(String text, Conventions conventions, boolean isStrict) {
    this.text = requireNonNull(text, "text");
    this.isInteractive = requireNonNull(conventions, "conventions") == Conventions.INTERACTIVE;
    this.isStrict = isStrict;
    OpenVocabulary names = new OpenVocabulary(null);
    this.program =
        isStrict
            ? Program.compile(text, GraphModel.of(SnbSchema.SNB.unextended(), isInteractive))
            : checkWith(names);
    this.isOpen = names.hasDeferred();
    this.lenient = isStrict ? null : program;
    this.writes = program.statement().query().writes();
  }

  Program programFor(StoredGraph graph) {
    if (isOpen) {
      return resolve(Extensions.of(graph));
    } else if (isStrict && graph.model().whole() == SnbSchema.SNB.unextended()) {
      return program;
    }
    Program made = lenient;
    if (made == null) {
      made = checkWith(Vocabulary.LENIENT);
      lenient = made;
    }
    return made;
  }

  /** What runs a program of a text that writes. */
  @SuppressWarnings("ReferenceEquality")
  WritingProgram writing(Program checked) {
    WritingProgram known = writing;
    if (known == null || known.statement() != checked.statement()) {
      known = new WritingProgram(checked.statement(), isInteractive);
      writing = known;
    }
    return known;
  }

  private Program resolve(Extensions extensions) {
    ResolvedProgram last = resolved;
    if (last == null || !last.extensions().equals(extensions)) {
      last = new ResolvedProgram(extensions, checkWith(new OpenVocabulary(extensions)));
      resolved = last;
    }
    return last.program();
  }

  private Program checkWith(Vocabulary names) {
    return Program.of(Checker.check(text, names, !isStrict), isInteractive);
  }

  private record ResolvedProgram(Extensions extensions, Program program) {}
}
