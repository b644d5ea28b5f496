package colophon.marc.heading;

import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.Identifier;
import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.Observation;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** What a record shows of which edition it describes, for comparing it with other libraries'. */
public final class EditionEvidence {
  private static final String ONLINE = "cr";
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:1[4-9]|20)\\d\\d(?!\\d)");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern PAGES =
      Pattern.compile(
          "(?i)(?<!\\d)(\\d{1,4})(?:, ?\\[\\d+])?]? ?(?:p|s|pag\\p{L}*|pág\\p{L}*|seiten|sid\\p{L}*|sivua|str\\p{L}*|old\\p{L}*|blz)\\b");

  /** Some national bibliographies put the number of a weekly list where a record's belongs. */
  private static final Pattern NATIONAL_NUMBER = Pattern.compile("(?=(?:\\D*\\d){5})[\\w-]{7,}");

  private EditionEvidence() {}

  /**
   * The mention of the described manifestation, with what the record shows of it.
   *
   * @param numbers those that are the resource's own
   * @param carriers RDA carrier types
   */
  public static Mention observe(
      Mention edition,
      String source,
      MarcRecord record,
      List<Identifier> numbers,
      List<Node> carriers) {
    Map<String, String> seen = new HashMap<>();
    List<Identifier> national = nationalNumbers(record);

    Observation.RECORD_NUMBERS.put(
        seen,
        texts(
            Stream.concat(numbers.stream(), national.stream())
                .filter(it -> !is(it, "isbn") && !is(it, "issn") && !it.isLocal())));
    String agency = record.control("003").value() + " " + record.value("040", 'a');
    Observation.LIBRARY.put(seen, source + " " + TextFolding.name(agency));
    TitleProper proper = TitleProper.of(record, "");
    Observation.TITLE.put(seen, TextFolding.title(proper.main()));
    Observation.PART.put(seen, partOf(proper, record));
    Observation.YEAR.put(seen, years(record));
    Observation.LANGUAGE.put(
        seen, RecordLanguages.ofContent(record).stream().map(Languages::broadly).toList());
    String sort = record.type() + (isForTouch(record) ? " tactile " : " ");
    List<String> codes =
        carriers.stream().flatMap(carrier -> Values.standard().marcCode(carrier).stream()).toList();
    Set<Identifier> foreign = isbnsOfOthers(record, codes.contains(ONLINE));
    Observation.ISBNS.put(
        seen, texts(numbers.stream().filter(it -> is(it, "isbn") && !foreign.contains(it))));
    Observation.CARRIER.put(
        seen, (codes.isEmpty() ? List.of("") : codes).stream().map(code -> sort + code).toList());
    Observation.PUBLISHER.put(seen, publisherWords(record));
    Observation.PAGES.put(seen, pages(record));
    Observation.EDITION_NUMBER.put(seen, editionNumber(record));
    List<Key> keys = national.stream().map(number -> number.key(Key.Role.ALIAS)).toList();
    return NameMentions.withTraits(NameMentions.withKeys(edition, keys, edition.rank()), seen);
  }

  /** The year of the imprint, and that of the 008. */
  static List<String> years(MarcRecord record) {
    return Stream.of(imprint(record, "c"), record.control("008").range(7, 10))
        .map(text -> first(YEAR, text))
        .filter(year -> !year.isEmpty())
        .distinct()
        .toList();
  }

  static String pages(MarcRecord record) {
    Matcher pages = PAGES.matcher(record.value("300", 'a'));
    return pages.find() ? pages.group(1) : "";
  }

  static String editionNumber(MarcRecord record) {
    return first(NUMBER, record.value("250", 'a'));
  }

  /** The words of the publisher's name that could tell it from another. */
  static List<String> publisherWords(MarcRecord record) {
    return TitleWords.mainWords(TextFolding.name(imprint(record, "b"))).stream()
        .filter(word -> word.length() > 2 && !ClueWords.TRADE.is(word))
        .toList();
  }

  private static String partOf(TitleProper proper, MarcRecord record) {
    String parts = TextFolding.name(String.join(" ", proper.parts()));
    List<String> numbers = new ArrayList<>(TitleWords.numbers(parts));
    if (proper.hasPartInSubtitle()) {
      numbers.addAll(TitleWords.numbers(proper.subtitle()));
    }
    numbers.addAll(TitleWords.numbers(WorkDistinctions.volumeOfSet(record, proper)));
    return numbers.isEmpty() ? parts : String.join(" ", numbers);
  }

  /** The ISBNs that the record marks as those of the whole set, or of a form that it is not. */
  private static Set<Identifier> isbnsOfOthers(MarcRecord record, boolean online) {
    Set<Identifier> others = new HashSet<>();
    for (DataField field : record.fields("020")) {
      String words = TextFolding.name(field.text("aqc"));
      if (ClueWords.SET.in(words) || (online ? ClueWords.PRINT : ClueWords.ELECTRONIC).in(words)) {
        RecordNumbers.isbn(field.value('a')).ifPresent(others::add);
      }
    }
    return others;
  }

  private static List<Identifier> nationalNumbers(MarcRecord record) {
    return record.fields("015", "016").stream()
        .filter(field -> NATIONAL_NUMBER.matcher(field.value('a').strip()).matches())
        .flatMap(field -> Identifier.in(field.value('2'), field.value('a')).stream())
        .toList();
  }

  private static boolean isForTouch(MarcRecord record) {
    return record.control("008").range(23, 23).equals("f")
        || record.controls("007").stream().anyMatch(field -> field.value().startsWith("f"));
  }

  private static String imprint(MarcRecord record, String codes) {
    return record.field("264", "260").map(field -> field.text(codes)).orElse("");
  }

  private static boolean is(Identifier number, String system) {
    return number.system().equals(system);
  }

  private static List<String> texts(Stream<Identifier> numbers) {
    return numbers.map(number -> number.system() + " " + number.value()).toList();
  }

  private static String first(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? found.group() : "";
  }
}
