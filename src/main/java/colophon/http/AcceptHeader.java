package colophon.http;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntBiFunction;

/**
 * Chooses among the server's offers by an {@code Accept}, {@code Accept-Language} or {@code
 * Accept-Encoding} header. Jetty's {@code QuotedQualityCSV} only sorts the header's values. This
 * class matches them to offers, so that {@code text/html;q=0} overrides a wildcard and {@code
 * hu-HU} finds {@code hu}.
 */
final class AcceptHeader {
  private static final int NO_FIT = -1;

  /** A range that fits an offer. Of two with one quality, the closer and then the earlier wins. */
  private record Fit(String offer, double quality, int closeness, int position) {}

  private record Range(String value, double quality) {}

  private final List<Range> ranges = new ArrayList<>();

  AcceptHeader(String header) {
    for (String part : header.toLowerCase(Locale.ROOT).split(",", -1)) {
      String[] pieces = part.split(";", -1);
      if (!pieces[0].isBlank()) {
        ranges.add(new Range(pieces[0].strip(), qualityOf(pieces)));
      }
    }
  }

  Optional<String> mediaType(List<String> offers) {
    return ranges.isEmpty() ? offers.stream().findFirst() : best(offers, AcceptHeader::fitsType);
  }

  /** For languages and codings, where {@code hu-HU} also asks for {@code hu}. */
  Optional<String> token(List<String> offers) {
    return best(offers, AcceptHeader::fitsToken);
  }

  private Optional<String> best(List<String> offers, ToIntBiFunction<String, String> closeness) {
    return offers.stream()
        .flatMap(offer -> closest(offer, closeness).stream())
        .filter(fit -> fit.quality > 0)
        .min(
            Comparator.comparingDouble((Fit fit) -> -fit.quality)
                .thenComparingInt(fit -> fit.closeness > 1 ? 0 : 2 - fit.closeness)
                .thenComparingInt(Fit::position))
        .map(Fit::offer);
  }

  /** The most specific range decides, so {@code text/html;q=0} overrides a wildcard. */
  private Optional<Fit> closest(String offer, ToIntBiFunction<String, String> closeness) {
    Fit closest = new Fit(offer, 0, NO_FIT, 0);
    for (int position = 0; position < ranges.size(); position++) {
      Range range = ranges.get(position);
      int fit = closeness.applyAsInt(range.value, offer);
      if (fit > closest.closeness) {
        closest = new Fit(offer, range.quality, fit, position);
      }
    }
    return closest.closeness == NO_FIT ? Optional.empty() : Optional.of(closest);
  }

  private static int fitsType(String range, String offer) {
    if (range.equals(offer)) {
      return 2;
    }
    if (range.equals("*/*") || range.equals("*")) {
      return 0;
    }
    return range.endsWith("/*") && offer.startsWith(range.replace("*", "")) ? 1 : NO_FIT;
  }

  private static int fitsToken(String range, String offer) {
    if (range.equals(offer) || range.startsWith(offer + "-")) {
      return 2;
    }
    return range.equals("*") ? 0 : NO_FIT;
  }

  private static double qualityOf(String[] pieces) {
    for (String piece : pieces) {
      String parameter = piece.strip();
      if (parameter.startsWith("q=")) {
        try {
          return Math.min(1, Double.parseDouble(parameter.substring(2)));
        } catch (NumberFormatException e) {
          return 1;
        }
      }
    }
    return 1;
  }
}
