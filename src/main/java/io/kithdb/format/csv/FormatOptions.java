package io.kithdb.format.csv;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about files that have two readings. Whatever is null is left to the files.
 *
 * @param nullMarker the unquoted text that stands for null; empty if only an empty field does
 * @param birthdayZone where a birthday that is stored as an instant has its date
 * @param keepsExtraColumns whether the unknown columns of nodes become properties
 */
public record FormatOptions(
    @Nullable Quoting quoting,
    @Nullable String nullMarker,
    @Nullable ZoneId birthdayZone,
    boolean keepsExtraColumns) {
  public FormatOptions(
      @Nullable Quoting quoting, @Nullable String nullMarker, @Nullable ZoneId birthdayZone) {
    this(quoting, nullMarker, birthdayZone, false);
  }

  public static final FormatOptions NONE = new FormatOptions(null, null, null);
}
