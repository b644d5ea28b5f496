package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.Relator;
import colophon.marc.Subfield;
import colophon.marc.role.RelatorTerms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives each role of a name both its term, spelled out, and its code. */
final class RelatorUpgrade {
  private static final String RULE = "rda-relator";
  private static final Set<String> NAMES = Set.of("100", "110", "111", "700", "710", "711");
  private static final Pattern AND = Pattern.compile("\\s*[,;&]\\s+|(?<=\\.),|\\s+(?:and|és)\\s+");

  /** A full stop that ends the field, and not an initial or an abbreviation. */
  private static final Pattern AFTER_PERSON =
      Pattern.compile("(?:[\\d)]|\\p{Ll}{3}|\\p{Lu}\\p{Ll}[aeiouymn])\\.$");

  private static final Pattern AFTER_BODY = Pattern.compile("(?:[\\d)]|\\p{Ll}{5})\\.$");

  private final RecordRevision revision;
  private final DataField field;
  private final char termCode;
  private final List<Subfield> subfields = new ArrayList<>();
  private final Set<Relator> termed = new LinkedHashSet<>();
  private final Set<Relator> coded = new LinkedHashSet<>();
  private boolean unknownTerm;

  private RelatorUpgrade(RecordRevision revision, DataField field) {
    this.revision = revision;
    this.field = field;
    // A meeting has a subordinate unit in $e.
    this.termCode = field.tag().endsWith("11") ? 'j' : 'e';
  }

  static void upgrade(RecordRevision revision) {
    revision
        .fields()
        .replaceAll(
            field ->
                NAMES.contains(field.tag())
                    ? new RelatorUpgrade(revision, field).upgraded()
                    : field);
  }

  private DataField upgraded() {
    if (!field.has(termCode) && !field.has('4')) {
      if (!field.has('t')) {
        revision.leaveToPerson(
            field.tag(),
            RULE,
            PunctuatedValue.of(field.value('a')).text(),
            "Give the name its role.");
      }
      return field;
    }
    for (Subfield subfield : field.subfields()) {
      if (subfield.code() == termCode) {
        readTerm(subfield);
      } else if (subfield.code() == '4') {
        readCode(subfield);
      } else {
        subfields.add(subfield);
      }
    }
    // After a title, or beside a term that may mean the same, a new term would mislead.
    if (!unknownTerm && !field.has('t')) {
      coded.stream()
          .filter(relator -> !termed.contains(relator))
          .forEach(relator -> revision.wording().term(relator).ifPresent(this::addTerm));
    }
    termed.stream()
        .filter(relator -> !coded.contains(relator))
        .forEach(relator -> subfields.add(new Subfield('4', relator.code())));
    return field.withSubfields(subfields);
  }

  private void readTerm(Subfield subfield) {
    // Beside its own code, a Spanish "compositor" is not the English one.
    if (field.has('4')
        && !RelatorTerms.worded(subfield.value(), field)
            .equals(RelatorTerms.worded(subfield.value()))) {
      unknownTerm = true;
      subfields.add(subfield);
      return;
    }
    List<Relator.Spelling> spellings = spellings(subfield.value());
    if (spellings.isEmpty()) {
      unknownTerm = true;
      reportUnknown(subfield);
    }
    spellings.forEach(spelling -> termed.add(spelling.relator()));
    List<String> terms =
        spellings.stream()
            .flatMap(spelling -> revision.wording().term(spelling.relator()).stream())
            .toList();
    if (terms.size() < spellings.size()
        || spellings.stream().noneMatch(Relator.Spelling::abbreviated)) {
      subfields.add(subfield);
      return;
    }
    boolean punctuated = !subfields.isEmpty() && isPunctuated(subfields.getLast().value());
    String end = subfield.value().endsWith(",") ? "," : punctuated ? "." : "";
    for (int i = 0; i < terms.size(); i++) {
      subfields.add(
          subfield.withValue(terms.get(i) + (i + 1 == terms.size() ? end : punctuated ? "," : "")));
    }
  }

  /** HUNMARC has an abbreviation in $4, where MARC 21 has a code. */
  private void readCode(Subfield subfield) {
    Optional<Relator> relator = Relator.coded(subfield.value());
    boolean iri = subfield.value().startsWith("http");
    List<Relator> relators =
        relator.isPresent() || iri
            ? relator.stream().toList()
            : spellings(subfield.value()).stream().map(Relator.Spelling::relator).toList();
    if (iri || relators.isEmpty()) {
      subfields.add(subfield);
    } else {
      relators.forEach(known -> subfields.add(subfield.withValue(known.code())));
    }
    if (!iri && relators.isEmpty()) {
      reportUnknown(subfield);
    }
    coded.addAll(relators);
  }

  /** The roles in a term such as "ed. and tr.", or none unless all of them are known. */
  private List<Relator.Spelling> spellings(String text) {
    // Cataloguers of music also write "comp." for a composer.
    if (text.startsWith("comp.") && "cdj".indexOf(revision.original().type()) >= 0) {
      return List.of();
    }
    Optional<Relator.Spelling> whole = Relator.spelled(text);
    if (whole.isPresent()) {
      return List.of(whole.get());
    }
    List<Optional<Relator.Spelling>> parts = AND.splitAsStream(text).map(Relator::spelled).toList();
    return parts.contains(Optional.empty())
        ? List.of()
        : parts.stream().map(Optional::orElseThrow).toList();
  }

  private void addTerm(String term) {
    int at = subfields.size();
    while (at > 0 && Character.isDigit(subfields.get(at - 1).code())) {
      at--;
    }
    String before = at == 0 ? "" : subfields.get(at - 1).value();
    if (before.endsWith(".")) {
      boolean stop =
          (field.tag().endsWith("00") ? AFTER_PERSON : AFTER_BODY).matcher(before).find();
      subfields.set(
          at - 1,
          subfields
              .get(at - 1)
              .withValue(before.substring(0, before.length() - (stop ? 1 : 0)) + ","));
    }
    subfields.add(at, new Subfield(termCode, term + (isPunctuated(before) ? "." : "")));
  }

  private static boolean isPunctuated(String value) {
    return value.endsWith(",") || value.endsWith(".");
  }

  private void reportUnknown(Subfield subfield) {
    revision.leaveToPerson(
        field.tag() + " $" + subfield.code(),
        RULE,
        subfield.value(),
        "The role is not known, and was left as it is.");
  }
}
