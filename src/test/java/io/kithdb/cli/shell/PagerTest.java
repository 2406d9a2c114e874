package io.kithdb.cli.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class PagerTest {
  private final StringWriter shown = new StringWriter();

  @Test
  void aKeyShowsAPageALineOrTheRest() {
    assertEquals("1 2 |3 4 |5 |6 7 8 9 ", page("1\n2\n3\n4\n5\n6\n7\n8\n9\n", " \ra"));
  }

  @Test
  void aResultThatFitsDoesNotWait() {
    assertEquals("1 2 ", page("1\n2\n", ""));
  }

  @Test
  void aLineThatTheScreenWrapsCountsAsSeveral() {
    assertEquals("0123456789a |2 ", page("0123456789a\n2\n", " "));
  }

  @Test
  void quittingStopsWhateverWrites() {
    assertThrows(Printer.OutputStopped.class, () -> page("1\n2\n3\n", "q"));
    assertEquals("1\n2\n|", shown.toString());
  }

  /** What a screen of three lines shows, with a bar where it waits for one of some keys. */
  private String page(String text, String keys) {
    Queue<Integer> typed = new ArrayDeque<>(keys.chars().boxed().toList());
    Screen screen =
        new Screen() {
          @Override
          public int width() {
            return 10;
          }

          @Override
          public int height() {
            return 3;
          }

          @Override
          public int ask(String prompt) {
            shown.write('|');
            return typed.remove();
          }
        };
    new PrintWriter(new Pager(new PrintWriter(shown), screen)).print(text);
    return shown.toString().replace('\n', ' ');
  }
}
