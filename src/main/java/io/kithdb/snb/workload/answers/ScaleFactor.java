package io.kithdb.snb.workload.answers;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ways to tell the scale factor of a data set, which its files do not state. */
public final class ScaleFactor {
  private static final Pattern IN_NAME =
      Pattern.compile("(?i).*(?<![a-z])sf[-_]?(\\d+(\\.\\d+)?).*");

  private static final Pattern RANGE = Pattern.compile("(?i)sf[\\d.]+[-_]to[-_]sf[\\d.]+");

  /** LDBC's data sets from SF0.1 to SF1000 have about this many persons times SF to this power. */
  private static final double PERSONS_AT_SF1 = 10_300;

  private static final double GROWTH = 0.86;

  private ScaleFactor() {}

  /** The number after the last "sf" of a path, as in LDBC's names. */
  public static Optional<BigDecimal> inName(Path data) {
    return inName(data.toAbsolutePath().normalize().toString());
  }

  /** The number after the last "sf" of a name, unless that ends a range such as "sf1-to-sf10". */
  public static Optional<BigDecimal> inName(String name) {
    return Optional.of(IN_NAME.matcher(RANGE.matcher(name).replaceAll("")))
        .filter(Matcher::matches)
        .map(found -> new BigDecimal(found.group(1)))
        .filter(scale -> scale.signum() > 0);
  }

  /** The nearest of ..., 0.1, 0.3, 1, 3, 10, ... for a number of persons. */
  public static BigDecimal estimate(long persons) {
    int steps = (int) Math.round(2 * Math.log10(Math.max(1, persons) / PERSONS_AT_SF1) / GROWTH);
    return BigDecimal.valueOf(steps % 2 == 0 ? 1 : 3).scaleByPowerOfTen(Math.floorDiv(steps, 2));
  }
}
