package io.kithdb.server.bolt;

import io.kithdb.cypher.Conventions;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** What a server was built with. The builder of {@code BoltServer} says what each means. */
public record BoltSettings(
    InetSocketAddress address,
    @Nullable SSLContext tls,
    String password,
    boolean writes,
    Conventions conventions,
    @Nullable Path csvFolder,
    int maxConnections,
    int maxMessageBytes,
    long memoryBytes,
    Duration timeout,
    Duration idleTimeout,
    Duration stallTimeout) {
  @Override
  public String toString() {
    return "BoltSettings[" + address + "]";
  }
}
