package io.kithdb.bench.harness;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws the two times of each query as a pair of dots on a logarithmic axis. */
final class Chart {
  private static final String CAPTION =
      "Time for one query, log scale; lower is better. On the SNB workload, not audited.";
  private static final int WIDTH = 860;
  private static final int HEIGHT = 350;
  private static final int LEFT = 64;
  private static final int TOP = 64;
  private static final int BOTTOM = HEIGHT - 56;
  private static final String OWN_COLOUR = "#0b6fbf";
  private static final String PEER_COLOUR = "#d9730d";

  private final Map<String, double[]> seconds;
  private final int lowest;
  private final int highest;
  private final StringBuilder svg = new StringBuilder();

  Chart(Map<String, double[]> seconds) {
    this.seconds = seconds;
    double[] logs =
        seconds.values().stream()
            .flatMapToDouble(Arrays::stream)
            .map(Math::log10)
            .sorted()
            .toArray();
    this.lowest = (int) Math.floor(logs[0]);
    this.highest = (int) Math.floor(logs[logs.length - 1]) + 1;
  }

  String svg(String title, String peer) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'",
        WIDTH, HEIGHT);
    add(" font-size='11'><rect width='100%%' height='100%%' fill='white'/>");
    add("<text x='%d' y='22' font-size='15' font-weight='bold'>%s</text>", LEFT, title);
    add("<text x='%d' y='42'>%s</text>", LEFT, CAPTION);
    legend(WIDTH - 170, OWN_COLOUR, "KithDB");
    legend(WIDTH - 90, PEER_COLOUR, peer);
    for (int power = lowest; power <= highest; power++) {
      add("<path d='M%d %.1fH%d' stroke='#e3e3e3'/>", LEFT, y(power), WIDTH - 10);
      add(
          "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
          LEFT - 6, y(power) + 4, label(power));
    }
    double step = (WIDTH - LEFT - 10.0) / seconds.size();
    double x = LEFT + step / 2;
    for (Map.Entry<String, double[]> query : seconds.entrySet()) {
      pair(
          x,
          query
              .getKey()
              .replace("bi-", "")
              .replace("-", "")
              .toUpperCase(Locale.ROOT)
              .replace('A', 'a')
              .replace('B', 'b'),
          query.getValue());
      x += step;
    }
    add(
        "<text x='%d' y='%d' text-anchor='end' fill='%s'>× faster</text>",
        LEFT - 6, BOTTOM + 38, OWN_COLOUR);
    return svg.append("</svg>\n").toString();
  }

  private void pair(double x, String name, double[] times) {
    add(
        "<path d='M%.1f %.1fV%.1f' stroke='#aaa'/>",
        x, y(Math.log10(times[0])), y(Math.log10(times[1])));
    dot(x, y(Math.log10(times[0])), OWN_COLOUR);
    dot(x, y(Math.log10(times[1])), PEER_COLOUR);
    add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, BOTTOM + 20, name);
    add(
        "<text x='%.1f' y='%d' text-anchor='middle' font-size='9' fill='%s'>%.0f</text>",
        x, BOTTOM + 38, OWN_COLOUR, times[1] / times[0]);
  }

  private void legend(int x, String colour, String name) {
    dot(x, 38, colour);
    add("<text x='%d' y='42'>%s</text>", x + 9, name);
  }

  private void dot(double x, double y, String colour) {
    add("<circle cx='%.1f' cy='%.1f' r='4.5' fill='%s'/>", x, y, colour);
  }

  private double y(double power) {
    return BOTTOM - (power - lowest) / (highest - lowest) * (BOTTOM - TOP);
  }

  private static String label(int power) {
    int unit = Math.min(3, Math.floorDiv(power + 9, 3));
    return Report.figure(Math.pow(10, power + 9 - 3 * unit))
        + " "
        + List.of("ns", "µs", "ms", "s").get(unit);
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
