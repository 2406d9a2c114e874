/**
 * The Bolt protocol, versions 5.0 to 5.4, on the JDK's blocking sockets. Start at {@link
 * io.kithdb.server.bolt.Acceptor}.
 */
@NullMarked
package io.kithdb.server.bolt;

import org.jspecify.annotations.NullMarked;
