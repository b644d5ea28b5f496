package colophon.linked;

import colophon.http.Exchange;
import colophon.http.HttpError;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Content negotiation by profile. The query string takes precedence over the header. */
final class ProfileNegotiation {
  private static final String HEADER = "Accept-Profile";
  private static final Pattern WISH =
      Pattern.compile("[<\"]?([^<>\",;\\s]+)[>\"]?(?:\\s*;\\s*q=([01](?:\\.\\d*)?))?");

  private ProfileNegotiation() {}

  static VocabularyProfile of(Exchange exchange) {
    exchange.vary(HEADER);
    return exchange
        .parameter("profile")
        .or(() -> exchange.parameter("_profile"))
        .map(wishes -> best(wishes).orElseThrow(() -> unknown(400)))
        .or(
            () ->
                exchange.header(HEADER).map(wishes -> best(wishes).orElseThrow(() -> unknown(406))))
        .orElse(VocabularyProfile.LRM);
  }

  /** Names the profile of the document at this address, and lists the others. */
  static void announce(
      Exchange exchange, VocabularyProfile chosen, String address, DescriptionSyntax syntax) {
    exchange.setHeader("Content-Profile", "<" + chosen.iri() + ">");
    exchange.addHeader("Link", "<" + chosen.iri() + ">; rel=\"profile\"");
    for (VocabularyProfile profile : VocabularyProfile.values()) {
      Dereferencer.link(
          exchange,
          profile.addTo(address),
          String.format(
              "rel=\"%s\"; type=\"%s\"; profile=\"%s\"",
              profile == VocabularyProfile.LRM ? "canonical" : "alternate",
              syntax.mediaType(),
              profile.iri()));
      exchange.addHeader(
          "Link",
          String.format(
              "<http://www.w3.org/ns/dx/prof/Profile>; rel=\"type\"; token=\"%s\"; anchor=\"%s\"",
              profile.token(), profile.iri()));
    }
  }

  private static Optional<VocabularyProfile> best(String wishes) {
    return WISH.matcher(wishes)
        .results()
        .filter(wish -> quality(wish) > 0)
        .sorted(Comparator.comparingDouble(wish -> -quality(wish)))
        .flatMap(wish -> VocabularyProfile.named(wish.group(1)).stream())
        .findFirst();
  }

  private static double quality(MatchResult wish) {
    return wish.group(2) == null ? 1 : Double.parseDouble(wish.group(2));
  }

  private static HttpError unknown(int status) {
    return new HttpError(
        status,
        Arrays.stream(VocabularyProfile.values())
            .map(profile -> profile.token() + " <" + profile.iri() + ">")
            .collect(Collectors.joining(", ", "The profiles are ", ".")));
  }
}
