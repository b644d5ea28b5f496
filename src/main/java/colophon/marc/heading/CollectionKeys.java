package colophon.marc.heading;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Identifier;
import colophon.marc.MarcRecord;
import colophon.model.Key;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The keys of a work whose title does not say which work it is, such as "Selected poems". Two such
 * records are one work only if they share the title and something more.
 */
record CollectionKeys(
    SourceRecord source,
    MarcRecord record,
    ResponsibleAgents responsibility,
    WorkEvidence evidence) {

  /** By its ISBNs or, if it has none, by the record alone. */
  Key own(String words) {
    List<String> isbns = isbns();
    return isbns.isEmpty() ? Key.ofRecord(source) : key(words, "isbn " + String.join(" ", isbns));
  }

  /** By its editor or translator, by its contents, or as a reprint with the same pages. */
  List<Key> shared(String words) {
    List<Key> keys = new ArrayList<>();
    isbns().forEach(isbn -> keys.add(key(words, "isbn " + isbn)));
    compiler().ifPresent(name -> keys.add(key(words, "by " + name)));
    if (!evidence.contents().isEmpty()) {
      keys.add(key(words, "contents " + String.join(" ", evidence.contents())));
    }
    String pages = EditionEvidence.pages(record);
    List<String> publisher = EditionEvidence.publisherWords(record);
    if (!pages.isEmpty() && !publisher.isEmpty()) {
      keys.add(key(words, publisher.getLast() + ", " + pages + " pages"));
    }
    return keys;
  }

  /** The surname of whoever chose or translated the contents. */
  private Optional<String> compiler() {
    return Stream.of(ClueWords.COMPILATION, ClueWords.TRANSLATION)
        .flatMap(activity -> ExpressionKey.surnames(responsibility.namesFor(activity)).stream())
        .findFirst()
        .or(
            () ->
                responsibility.addedNames().stream()
                    .filter(entry -> entry.tag().equals("700"))
                    .filter(entry -> responsibility.credits().rolesOf(entry).isEmpty())
                    .map(ResponsibleAgents::surname)
                    .findFirst())
        .map(name -> name.substring(name.lastIndexOf(' ') + 1));
  }

  private List<String> isbns() {
    return record.values("020", 'a').stream()
        .flatMap(text -> RecordNumbers.isbn(text).stream())
        .map(Identifier::value)
        .distinct()
        .sorted()
        .toList();
  }

  private static Key key(String words, String evidence) {
    return Key.of(Key.Role.NAME, words + " [" + evidence + "]");
  }
}
