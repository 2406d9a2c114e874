/** A social site's back end. As a module, it can reach only what KithDB exports. */
module site {
  requires com.fasterxml.jackson.databind;
  requires io.kithdb;
  requires jdk.httpserver;

  opens site to
      com.fasterxml.jackson.databind;
}
