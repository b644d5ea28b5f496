package colophon.isbdm;

import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Reads the access points of a description's works in the light of its other rows. */
final class NamedWorks {
  /** "Hale, Ann" or "Loon, Hendrik van, 1882-1944", but not "Quiet, please". */
  private static final Pattern INVERTED_NAME =
      Pattern.compile(
          "[^,(\\d]+, (?:\\p{Lu}[^, ]*(?: [^, ]+){0,2}(?:(?:,| \\().*)?|.*\\d{3}(?:\\??-.*|\\??))");

  /** Where a full stop might be an abbreviation's: "Li, Na. Poems", "Lind, Bo, 1937-. 1066". */
  private static final Pattern UNCLEAR_END =
      Pattern.compile(
          "([^,.(]+, (?:\\p{Lu}[aeiouy]\\.(?= \\p{Lu}\\p{Ll})|[^,]+, \\d{4}-(?:\\d{4})?\\.)) (.+)");

  private static final Pattern AFTER_NAME = Pattern.compile("^\\.? ");
  private static final Map<String, List<String>> TRANSLATION_WORDS =
      Bundled.rows("isbdm/translation-notes.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  List::getFirst,
                  row -> Stream.of(row.get(1).split(", ")).map(ElementIndex::fold).toList()));

  /**
   * A work's access point, taken apart.
   *
   * @param type the LRM class of its creator
   */
  record NameAndTitle(Node type, String name, String title) {}

  private final IsbdmDescription description;

  NamedWorks(IsbdmDescription description) {
    this.description = description;
  }

  /**
   * Empty if it names no creator. "Bible. Ruth" looks like a body's work, so only a person's name
   * is known by its form. Any other must be that of an agent in the description.
   */
  Optional<NameAndTitle> split(String accessPoint) {
    Matcher unclear = UNCLEAR_END.matcher(accessPoint);
    boolean ended = unclear.matches() && !TextFolding.trim(unclear.group(1)).endsWith(".");
    String title = ended ? unclear.group(2) : WorkMentions.cited(accessPoint).label();
    if (title.length() < accessPoint.length() && accessPoint.endsWith(title)) {
      String name =
          TextFolding.trim(accessPoint.substring(0, accessPoint.length() - title.length()));
      Optional<NameAndTitle> listed =
          byAgent(accessPoint).filter(it -> it.name().length() >= name.length());
      if (listed.isEmpty() && INVERTED_NAME.matcher(name).matches()) {
        return Optional.of(new NameAndTitle(Lrm.Person, name, title));
      }
    }
    return byAgent(accessPoint);
  }

  /**
   * The original title of the one expression that the description embodies. Its access point may
   * have the translation's title, while only a note says what was translated.
   */
  Optional<String> originalTitle(NameAndTitle expression) {
    if (description.values(Isbdm.expressionEmbodied).size() != 1) {
      return Optional.empty();
    }
    List<String> works =
        description.values(Isbdm.workAssociated).stream()
            .flatMap(work -> split(work).stream())
            .filter(work -> work.name().equals(expression.name()))
            .map(NameAndTitle::title)
            .toList();
    if (works.stream()
        .map(TextFolding::title)
        .anyMatch(TextFolding.title(expression.title())::equals)) {
      return Optional.empty();
    }
    List<String> titles =
        description.values(Isbdm.noteOnExpressionAssociated).stream()
            .flatMap(note -> originalIn(note, works).stream())
            .distinct()
            .toList();
    return Optional.of(titles)
        .filter(found -> found.size() == 1)
        .map(List::getFirst)
        .filter(title -> !TextFolding.title(title).equals(TextFolding.title(expression.title())));
  }

  private static List<String> originalIn(String note, List<String> works) {
    String words = " " + ElementIndex.fold(note) + " ";
    String[] parts = note.split(": ", 2);
    String label = " " + ElementIndex.fold(parts[0]);
    boolean labelled =
        parts.length == 2 && words("original").anyMatch(cue -> label.endsWith(" " + cue));
    if (!labelled && words("stem").noneMatch(stem -> words.contains(" " + stem))) {
      return List.of();
    }
    List<String> named =
        works.stream()
            .filter(title -> words.contains(" " + ElementIndex.fold(title) + " "))
            .toList();
    if (!named.isEmpty() || !labelled || parts[1].contains(";")) {
      return named;
    }
    return Stream.of(TextFolding.trim(parts[1].split(" [/:] ", 2)[0]))
        .filter(title -> !title.isEmpty())
        .toList();
  }

  private static Stream<String> words(String kind) {
    return TRANSLATION_WORDS.getOrDefault(kind, List.of()).stream();
  }

  private Optional<NameAndTitle> byAgent(String accessPoint) {
    List<NameAndTitle> found = new ArrayList<>();
    for (IsbdmStatement agent : description.statementsOf(Isbdm.agentAssociated)) {
      String name = agent.value();
      String rest = accessPoint.startsWith(name) ? accessPoint.substring(name.length()) : "";
      boolean ended =
          rest.startsWith(". ")
              || (name.endsWith(".") && rest.startsWith(" ") && !rest.startsWith(" ("));
      if (ended && rest.length() > 2) {
        found.add(
            new NameAndTitle(
                agent.element().range(), name, AFTER_NAME.matcher(rest).replaceFirst("")));
      }
    }
    return found.stream()
        .max(
            Comparator.comparingInt((NameAndTitle it) -> it.name().length())
                .thenComparing(it -> !it.type().equals(Lrm.Agent)));
  }
}
