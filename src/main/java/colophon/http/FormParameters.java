package colophon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.util.UrlEncoded;

/**
 * Reads the names and values of a query string or a form. Jetty decodes them. This class limits
 * their number, and answers a malformed one with a 400 that says what is wrong.
 */
final class FormParameters {
  private static final int MOST = 1000;

  private FormParameters() {}

  static Map<String, List<String>> decode(String encoded) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    if (encoded.chars().filter(character -> character == '&').count() > MOST) {
      throw HttpError.badRequest("A request may have at most " + MOST + " parameters.");
    }
    try {
      UrlEncoded.decodeTo(
          encoded,
          (name, value) -> parameters.computeIfAbsent(name, key -> new ArrayList<>()).add(value),
          UTF_8);
    } catch (IllegalArgumentException e) {
      throw HttpError.badRequest("The parameters are not percent-encoded UTF-8.");
    }
    return parameters;
  }
}
