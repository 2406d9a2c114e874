package io.kithdb.cli.shell;

/** The terminal that the shell prints on. */
interface Screen {
  /** The characters of a line, or 0 if that is not known. */
  int width();

  /** The lines that it shows, or 0 if that is not known. */
  int height();

  /** Shows a prompt until a key is pressed, and returns that key, or -1 at the end of the input. */
  int ask(String prompt);
}
