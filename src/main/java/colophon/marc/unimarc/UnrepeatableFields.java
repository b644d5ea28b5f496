package colophon.marc.unimarc;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Settles what UNIMARC may repeat and MARC 21 has once, such as the main entry and the title. */
final class UnrepeatableFields {
  private final List<DataField> fields;

  private UnrepeatableFields(List<DataField> translated) {
    // Two copies can be alike in all that is said of them. Other fields say nothing the second
    // time.
    Set<DataField> seen = new HashSet<>();
    fields = new ArrayList<>(translated);
    fields.removeIf(field -> field.tag().compareTo("850") < 0 && !seen.add(field));
  }

  /** The fields of a bibliographic record, in the order of their tags. */
  static List<DataField> inBibliographic(List<DataField> translated, String language) {
    UnrepeatableFields record = new UnrepeatableFields(translated);
    record.keepFirst("1[01].", field -> field.withTag("7" + field.tag().substring(1)));
    record.keepFirst("245", field -> field.without("ch").withTag("246").withIndicators('3', ' '));
    record.placeUniformTitles();
    record.keepLastFrequency();
    record.setIndicators();
    record.relinkOtherScripts();
    record.merge("044");
    return record.finish(language);
  }

  /** A further heading, mostly in another script, becomes a variant. */
  static List<DataField> inAuthority(List<DataField> translated, String language) {
    UnrepeatableFields record = new UnrepeatableFields(translated);
    record.keepFirst("1..", field -> field.withTag("4" + field.tag().substring(1)));
    return record.finish(language);
  }

  private List<DataField> finish(String language) {
    if (!language.isEmpty()) {
      fields.add(new DataField("040", ' ', ' ', List.of(new Subfield('b', language))));
    }
    merge("040");
    // Subjects keep the order that the cataloguer gave them.
    fields.sort(Comparator.comparing(field -> field.tag().startsWith("6") ? "6" : field.tag()));
    return fields;
  }

  private void keepFirst(String tags, UnaryOperator<DataField> demote) {
    List<DataField> found = tagged(tags);
    for (DataField later : found.subList(Math.min(1, found.size()), found.size())) {
      fields.set(fields.indexOf(later), demote.apply(later));
    }
  }

  /** A serial that has ceased closes the dates of its last frequency, which is no former one. */
  private void keepLastFrequency() {
    List<DataField> dated = tagged("321");
    if (!dated.isEmpty() && tagged("310").isEmpty()) {
      DataField last = Collections.max(dated, Comparator.comparing(UnrepeatableFields::lastYear));
      fields.set(fields.indexOf(last), last.withTag("310"));
    }
  }

  private static String lastYear(DataField frequency) {
    return frequency.value('b').replaceFirst(".*(\\d{4}).*", "$1");
  }

  /** One uniform title names the record's work. Several name the works that it contains. */
  private void placeUniformTitles() {
    List<DataField> titles = new ArrayList<>(tagged("730"));
    Optional<DataField> author = tagged("1[01].").stream().findFirst();
    fields.removeAll(titles);
    titles.removeIf(this::isFilingWord);
    if (titles.stream().map(title -> TextFolding.name(title.text("anp"))).distinct().count() == 1) {
      DataField title = titles.getFirst();
      fields.add(
          author.isPresent()
              ? title.withTag("240").withIndicators('1', title.indicator1())
              : title.withTag("130"));
      return;
    }
    boolean oneAuthor = tagged("700").stream().noneMatch(name -> name.values('4').contains("aut"));
    for (DataField title : titles) {
      fields.add(
          author
              .filter(name -> oneAuthor)
              .map(name -> nameAndTitle(name, title))
              .orElse(title.withIndicators(title.indicator1(), '2')));
    }
  }

  /**
   * Catalogues of early books give the title's first word as its uniform title, to file it by.
   * Taken for a work's name, "Ars" would join the Ars metrica to the Ars semper gaudendi.
   */
  private boolean isFilingWord(DataField uniform) {
    String word = TextFolding.name(uniform.value('a'));
    return uniform.subfields().size() == 1
        && !word.contains(" ")
        && tagged("041").stream().noneMatch(languages -> languages.has('h'))
        && tagged("245").stream()
            .anyMatch(title -> TextFolding.name(title.value('a')).startsWith(word + " "));
  }

  private static DataField nameAndTitle(DataField name, DataField title) {
    List<Subfield> subfields = new ArrayList<>(name.without("u01456").subfields());
    title
        .without("6")
        .subfields()
        .forEach(each -> subfields.add(each.in("a") ? new Subfield('t', each.value()) : each));
    return new DataField("7" + name.tag().substring(1), name.indicator1(), '2', subfields);
  }

  /**
   * The title is an added entry if there is a main one, and a series is traced if it has an 830.
   */
  private void setIndicators() {
    boolean entered = !tagged("1..").isEmpty();
    boolean traced = !tagged("830").isEmpty();
    fields.replaceAll(
        field ->
            (entered && field.tag().equals("245")) || (traced && field.tag().equals("490"))
                ? field.withIndicators('1', field.indicator2())
                : field);
  }

  /** An 880 follows its partner to the tag that this has been given. */
  private void relinkOtherScripts() {
    for (DataField other : tagged("880")) {
      String number = other.value('6').substring(3);
      for (DataField partner : tagged("[0-7]..")) {
        if (partner.value('6').equals("880" + number)) {
          List<Subfield> subfields = new ArrayList<>(other.subfields());
          subfields.set(0, new Subfield('6', partner.tag() + number));
          fields.set(
              fields.indexOf(other),
              new DataField("880", partner.indicator1(), other.indicator2(), subfields));
        }
      }
    }
  }

  /** A 040 has one $a and one $c. Further agencies count as having modified the record. */
  private void merge(String tag) {
    List<DataField> found = tagged(tag);
    Set<Subfield> subfields = new LinkedHashSet<>();
    for (Subfield subfield :
        found.stream().flatMap(field -> field.subfields().stream()).distinct().toList()) {
      boolean taken =
          tag.equals("040")
              && subfield.in("ac")
              && subfields.stream().anyMatch(each -> each.code() == subfield.code());
      subfields.add(taken ? new Subfield('d', subfield.value()) : subfield);
    }
    fields.removeAll(found);
    fields.add(
        new DataField(
            tag,
            ' ',
            ' ',
            subfields.stream().sorted(Comparator.comparingInt(Subfield::code)).toList()));
  }

  private List<DataField> tagged(String tags) {
    Pattern wanted = Pattern.compile(tags);
    return fields.stream().filter(field -> wanted.matcher(field.tag()).matches()).toList();
  }
}
