package io.kithdb.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.frontend.Assignments;
import io.kithdb.frontend.SchemaNames;
import io.kithdb.graph.KithException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The state of one shell, which runs its entries on one thread. A failure ends only its entry. */
public final class Session {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Kith db;
  private final Settings settings;
  private final Printer printer;
  private final ShellTransaction transaction;
  private final Map<String, @Nullable Object> parameters = new TreeMap<>();
  private final Commands commands = new Commands(this);
  private boolean failed;
  private boolean ended;
  private boolean failsFast;

  public Session(Kith db, Settings settings, Printer printer) {
    this.db = db;
    this.settings = settings;
    this.printer = printer;
    this.transaction = new ShellTransaction(db, settings);
  }

  /** Runs each entry as soon as it has arrived. Returns whether all of them succeeded. */
  public boolean runScript(InputStream script, boolean stopsAtFailure) throws IOException {
    failsFast = stopsAtFailure;
    Reader in = new BufferedReader(new InputStreamReader(script, UTF_8));
    Splitter splitter = splitter(line -> "kith: in the entry at line " + line + ": ");
    int c = in.read();
    for (c = c == BYTE_ORDER_MARK ? in.read() : c; c >= 0; c = in.read()) {
      splitter.accept((char) c);
      if (ended) {
        break;
      }
    }
    splitter.end();
    return !rollBackAtExit() && !failed;
  }

  /** Returns whether a transaction was still open. */
  boolean rollBackAtExit() {
    boolean wasOpen = transaction.hasBegun();
    if (wasOpen) {
      transaction.rollBack();
      printer.remark("kith: the transaction had no :commit, and was rolled back");
    }
    return wasOpen;
  }

  ShellTransaction transaction() {
    return transaction;
  }

  /** Runs the entries of a text. The function says how to start an error about a line. */
  void runAll(String text, IntFunction<String> place) {
    Splitter splitter = splitter(place);
    text.chars().forEach(c -> splitter.accept((char) c));
    splitter.end();
  }

  Kith db() {
    return db;
  }

  /** The names of the graph as it is now. */
  SchemaNames schema() {
    return transaction.peek(SchemaNames.query(settings.conventions()));
  }

  /** What the prompt starts with. */
  String banner() {
    SchemaNames schema = schema();
    String graph =
        schema.isOnlySnb() ? "" : "The graph has " + schema.summary() + "; :schema lists them. ";
    return graph
        + (settings.writes() ? "Each statement is committed, unless :begin comes first. " : "")
        + "End a query with a semicolon. :help lists the commands.";
  }

  Settings settings() {
    return settings;
  }

  Printer printer() {
    return printer;
  }

  Map<String, @Nullable Object> parameters() {
    return parameters;
  }

  void end() {
    ended = true;
  }

  boolean hasEnded() {
    return ended;
  }

  /** After an interrupt, the remaining entries of a paste or a file are skipped. */
  private Splitter splitter(IntFunction<String> place) {
    return new Splitter(
        entry -> {
          if (!ended && !Thread.currentThread().isInterrupted()) {
            run(entry, place.apply(entry.line()));
            ended |= printer.out().checkError();
          }
        });
  }

  private void run(Splitter.TypedStatement entry, String place) {
    try {
      if (entry.isCommand()) {
        commands.run(entry.text());
      } else {
        runCypher(entry.text());
      }
    } catch (KithException | IllegalArgumentException e) {
      fail();
      printer.failure(place, e);
    } catch (OutOfMemoryError e) {
      fail();
      printer.remark(place + "the heap is too small for this; lower :memory, or raise -Xmx");
    }
  }

  private void fail() {
    failed = true;
    ended |= failsFast;
  }

  private void runCypher(String text) {
    Cypher query = settings.prepare(text, db);
    for (String name : query.parameters()) {
      if (!parameters.containsKey(name) && !Settings.onlyExplains(query)) {
        throw new IllegalArgumentException(
            "the parameter $" + name + " has no value; set it with :param " + name + "=VALUE");
      }
    }
    printer.run(transaction, Assignments.bind(query, parameters));
  }
}
