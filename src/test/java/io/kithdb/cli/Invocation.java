package io.kithdb.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One run of the command line, in this JVM. */
record Invocation(int code, String out, String err) {
  static Invocation kith(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(
        code, out.toString().replace(System.lineSeparator(), "\n"), err.toString());
  }

  /** The output of a run that must succeed. */
  static String output(Object... arguments) {
    Invocation run = kith(arguments);
    assertEquals(0, run.code, run.err + run.out);
    return run.out;
  }
}
