package site;

import org.jspecify.annotations.Nullable;

/** A status, and what Jackson is to write as the body. */
record Response(int status, @Nullable Object body) {
  static final Response DONE = new Response(204, null);

  static Response ok(Object body) {
    return new Response(200, body);
  }

  static Response created(Object body) {
    return new Response(201, body);
  }
}
