package colophon.linked;

import colophon.http.Exchange;
import colophon.http.HttpError;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads page numbers, positions and limits. */
public final class NumberParameters {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,12}");

  private NumberParameters() {}

  /** The parameter if it is given. Anything but a whole number from the least up gets a 400. */
  public static Optional<Long> parameter(Exchange exchange, String name, long least) {
    Optional<String> text = exchange.parameter(name);
    if (text.isPresent()
        && (!DIGITS.matcher(text.get()).matches() || Long.parseLong(text.get()) < least)) {
      throw HttpError.badRequest("'" + name + "' must be a whole number, " + least + " or more.");
    }
    return text.map(Long::parseLong);
  }
}
