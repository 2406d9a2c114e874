package io.kithdb.persist;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The entries that version control, file managers and file systems put into a folder that its owner
 * thinks of as empty. They are listed by name: other hidden files, as in a home folder, show that
 * the folder is in use.
 */
final class IncidentalFiles {
  /** In lower case, since Windows and macOS ignore case. */
  private static final Set<String> NAMES =
      Set.of(
          // Version control, and the placeholders that make it keep an empty folder.
          ".git",
          ".gitattributes",
          ".gitignore",
          ".gitkeep",
          ".hgignore",
          ".hgkeep",
          ".svn",
          ".keep",
          ".empty",
          ".placeholder",
          // macOS.
          ".ds_store",
          ".localized",
          "icon\r",
          ".apdisk",
          ".documentrevisions-v100",
          ".fseventsd",
          ".metadata_never_index",
          ".spotlight-v100",
          ".temporaryitems",
          ".trashes",
          ".volumeicon.icns",
          // Windows.
          "desktop.ini",
          "thumbs.db",
          "ehthumbs.db",
          "$recycle.bin",
          "system volume information",
          // Linux desktops, freshly mounted volumes and file servers.
          ".directory",
          ".trash",
          "lost+found",
          ".snapshot",
          ".zfs",
          "@eadir");

  /** The attributes that macOS keeps beside a file, and each user's trash on Linux. */
  private static final List<String> PREFIXES = List.of("._", ".trash-");

  private IncidentalFiles() {}

  static boolean includes(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return NAMES.contains(lower) || PREFIXES.stream().anyMatch(lower::startsWith);
  }
}
