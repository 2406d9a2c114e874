package io.kithdb.server.bolt;

/** The messages that a client may send, with their tags and their numbers of fields. */
enum RequestType {
  HELLO(0x01, 1),
  GOODBYE(0x02, 0),
  RESET(0x0F, 0),
  RUN(0x10, 3),
  BEGIN(0x11, 1),
  COMMIT(0x12, 0),
  ROLLBACK(0x13, 0),
  DISCARD(0x2F, 1),
  PULL(0x3F, 1),
  TELEMETRY(0x54, 1),
  ROUTE(0x66, 3),
  LOGON(0x6A, 1),
  LOGOFF(0x6B, 0),
  /** Any other tag, or a message that was not kept. */
  UNREADABLE(-1, 0);

  private static final RequestType[] ALL = values();

  private final int tag;
  final int fields;

  RequestType(int tag, int fields) {
    this.tag = tag;
    this.fields = fields;
  }

  static RequestType of(byte[] message) {
    for (RequestType type : ALL) {
      if (message.length >= 2 && type.tag == (message[1] & 0xFF)) {
        return type;
      }
    }
    return UNREADABLE;
  }
}
