package site;

import com.sun.net.httpserver.HttpServer;
import io.kithdb.Kith;
import io.kithdb.graph.StorageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Executors;

/**
 * Serves the site from a durable database.
 *
 * <p><b>It has no authentication:</b> whoever reaches the port can act as anyone. So it listens
 * only at the loopback address.
 */
public final class Site {
  private static final String USAGE = "Usage: docs/site/run [FOLDER [PORT]]";
  private static final int THREADS = 16;

  private Site() {}

  /** Takes the folder for the database and its backups, and the port; 0 picks a free one. */
  public static void main(String[] args) {
    String folder = args.length > 0 ? args[0] : "site-data";
    String port = args.length > 1 ? args[1] : "8080";
    if (folder.equals("--help")) {
      System.out.println(USAGE);
    } else if (args.length > 2 || folder.startsWith("-") || !isPort(port)) {
      fail(USAGE + ", with a port from 0 to 65535");
    } else {
      try {
        serve(Path.of(folder), Integer.parseInt(port));
      } catch (IOException e) {
        fail("Cannot listen at port " + port + ": " + e.getMessage());
      } catch (StorageException e) {
        fail("Cannot open the database: " + e.getMessage());
      }
    }
  }

  private static void serve(Path folder, int port) throws IOException {
    // Otherwise each answer's body waits for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    Kith db = Kith.open(folder.resolve("database"));
    Home.seed(db);
    new Notifications(db).start();
    server.createContext("/", routes(db, folder.resolve("backups")));
    server.setExecutor(Executors.newFixedThreadPool(THREADS));
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  server.stop(1);
                  db.close();
                }));
    server.start();
    InetSocketAddress bound = server.getAddress();
    System.out.println(
        "Listening at http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort());
    System.out.println(
        "There is no authentication: any program on this machine can act as anyone.");
  }

  private static Router routes(Kith db, Path backups) {
    Accounts accounts = new Accounts(db);
    Friends friends = new Friends(db);
    Posts posts = new Posts(db);
    Follows follows = new Follows(db);
    Blocks blocks = new Blocks(db);
    Reactions reactions = new Reactions(db);
    Notifications notifications = new Notifications(db);
    Operations operations = new Operations(db, backups);
    return new Router()
        .on("POST", "/people", accounts::signUp)
        .on("GET", "/people/{id}", accounts::show)
        .on("PATCH", "/people/{id}", accounts::edit)
        .on("DELETE", "/people/{id}", accounts::delete)
        .on("PUT", "/people/{id}/friends/{id}", friends::befriend)
        .on("GET", "/people/{id}/friends", friends::list)
        .on("GET", "/people/{id}/feed", friends::feed)
        .on("PUT", "/people/{id}/follows/{id}", follows::follow)
        .on("DELETE", "/people/{id}/follows/{id}", follows::unfollow)
        .on("GET", "/people/{id}/followers", follows::followers)
        .on("PUT", "/people/{id}/blocks/{id}", blocks::block)
        .on("DELETE", "/people/{id}/blocks/{id}", blocks::unblock)
        .on("GET", "/people/{id}/blocks", blocks::list)
        .on("GET", "/people/{id}/notifications", notifications::list)
        .on("POST", "/people/{id}/posts", posts::write)
        .on("GET", "/posts/{id}", posts::show)
        .on("PATCH", "/posts/{id}", posts::edit)
        .on("PUT", "/posts/{id}/likes/{id}", posts::like)
        .on("PUT", "/posts/{id}/reactions/{id}", reactions::react)
        .on("DELETE", "/posts/{id}/reactions/{id}", reactions::withdraw)
        .on("GET", "/posts/{id}/reactions", reactions::totals)
        .on("POST", "/backups", request -> operations.backUp())
        .on("GET", "/metrics", request -> operations.metrics());
  }

  private static boolean isPort(String text) {
    return text.matches("\\d{1,5}") && Integer.parseInt(text) <= 65_535;
  }

  private static void fail(String message) {
    System.err.println(message);
    System.exit(1);
  }
}
