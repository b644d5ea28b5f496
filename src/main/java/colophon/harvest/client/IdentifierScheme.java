package colophon.harvest.client;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a repository's identifiers stand for its records' numbers, as {@code oai:koha:17} does for
 * the 001 {@code 17}. It finds a deleted record that came from an export, and not from a harvest.
 * One exception among the harvested items spoils a rule, since a guess could delete another record.
 */
final class IdentifierScheme {
  /** By how an identifier starts, how the identity does. Empty where there is no one way. */
  private final Map<String, Optional<String>> rules = new HashMap<>();

  IdentifierScheme(Stream<HarvestedItem> known) {
    known
        .filter(item -> !item.identities().isEmpty())
        .forEach(
            item ->
                rules.merge(
                    startOf(item.identifier()),
                    ruleOf(item),
                    (one, other) -> one.filter(any -> one.equals(other))));
  }

  Optional<String> identityOf(String identifier) {
    String start = startOf(identifier);
    return rules
        .getOrDefault(start, Optional.empty())
        .map(rule -> rule + identifier.substring(start.length()));
  }

  private static Optional<String> ruleOf(HarvestedItem item) {
    String number = item.identifier().substring(startOf(item.identifier()).length());
    String identity = item.identities().getFirst();
    return Optional.of(identity)
        .filter(any -> identity.endsWith(" " + number) || identity.endsWith(")" + number))
        .map(any -> identity.substring(0, identity.length() - number.length()));
  }

  private static String startOf(String identifier) {
    return identifier.substring(
        0, Math.max(identifier.lastIndexOf(':'), identifier.lastIndexOf('/')) + 1);
  }
}
