/** An application that embeds KithDB. */
module example {
  requires io.kithdb;
}
