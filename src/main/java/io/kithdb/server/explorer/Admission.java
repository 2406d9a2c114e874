package io.kithdb.server.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/**
 * Decides who may ask. Any site that the user visits can make the browser send requests here, and
 * any user of the machine can connect. Neither has the token. A site that points a name of its own
 * at this address shows in {@code Host}, and one that calls across sites in {@code Origin}.
 */
final class Admission {
  private static final int TOKEN_BYTES = 24;
  private static final int FORBIDDEN = 403;
  private static final int UNAUTHORIZED = 401;

  private final int port;
  private final Set<String> hosts;
  private final String token;

  Admission(int port) {
    this.port = port;
    // A browser leaves out the port that is HTTP's own.
    String suffix = port == 80 ? "" : ":" + port;
    this.hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    this.token = HexFormat.of().formatHex(random);
  }

  /** The token is in the fragment, which a browser sends to nobody. The page reads it there. */
  URI address() {
    return URI.create("http://127.0.0.1:" + port + "/#token=" + token);
  }

  /** Enough for the page's own files, which hold no data. */
  void checkHost(Headers headers) {
    if (!hosts.contains(only(headers, "Host"))) {
      throw new CallFailure(
          FORBIDDEN, "the explorer answers only at 127.0.0.1:" + port + " and localhost:" + port);
    }
  }

  /** A program that is no browser sends no {@code Origin}, and needs only the token. */
  void checkCaller(Headers headers) {
    if (headers.containsKey("Origin")
        && !only(headers, "Origin").equals("http://" + only(headers, "Host"))) {
      throw new CallFailure(FORBIDDEN, "only the explorer's own page may call it");
    }
    if (!MessageDigest.isEqual(
        ("Bearer " + token).getBytes(UTF_8), only(headers, "Authorization").getBytes(UTF_8))) {
      throw new CallFailure(
          UNAUTHORIZED,
          "the token is missing or out of date; open the whole address that kith explore has printed");
    }
  }

  private static String only(Headers headers, String name) {
    List<String> values = headers.get(name);
    return values != null && values.size() == 1 ? values.get(0) : "";
  }
}
