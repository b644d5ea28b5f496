package colophon.marc.bib;

import colophon.cluster.key.EntityIris;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.heading.HeadingMentions;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The rules that make nomens of standard numbers, other identifiers and numbering. */
final class IdentifierRules {
  private static final Pattern ISBN =
      Pattern.compile(
          "(?i)\\s*(?:ISBN(?:-1[03])?:? ?)?(97[89](?:[- ]?\\d){10}(?!\\d)"
              + "|\\d(?:[- ]?\\d){8}[- ]?[\\dX](?![\\d-])|\\d[\\d-]{5,}X?)(.*)");
  private static final Pattern ISSN =
      Pattern.compile("(?<!\\d)(\\d{4})[- ]?(\\d{3}[\\dXx])(?!\\d)");
  private static final Pattern QUALIFIED = Pattern.compile("(.+?) \\((.+)\\)");
  private static final Pattern CHRONOLOGY = Pattern.compile(" ?\\(([^()]*\\d{4}[^()]*)\\)");
  private static final Pattern DATES_ONLY =
      Pattern.compile(
          "(?i)(?!no\\b|nr\\b|v\\b|vol|issue)(?:\\d\\d? )?(?:[\\p{L}./]+ )?(?:1[5-9]|20)\\d\\d(?!\\d).*");
  private static final int STANDARD_BOOK_NUMBER = 9;

  /** The schemes whose numbers identify a person or a body, and never a publication. */
  private static final List<String> OF_AGENTS = List.of("orcid", "isni", "ror");

  private IdentifierRules() {}

  static void number(RuleContext step) {
    char code = step.row().subfields().charAt(0);
    if (step.field().isUsed(code) || OF_AGENTS.contains(step.data().value('2').strip())) {
      return;
    }
    String qualifiers = step.row().subfields().substring(1);
    step.field()
        .offer(
            String.valueOf(code),
            value -> {
              Matcher qualified = QUALIFIED.matcher(IsbdPunctuation.strip(value));
              boolean split = qualified.matches();
              String number = step.row().extract(split ? qualified.group(1) : value);
              if (number.isEmpty()) {
                return false;
              }
              EntityDraft nomen =
                  step.name(
                      step.row().detail().equals("col:lccn") ? EntityIris.lccn(number) : number);
              nomen.text(Lrm.hasNote, split ? qualified.group(2) : "");
              step.data().values(qualifiers).forEach(text -> nomen.text(Lrm.hasNote, bare(text)));
              nomen.text(Lrm.hasScheme, IsbdPunctuation.strip(step.data().value('2')));
              step.field().use(qualifiers + "2");
              return true;
            });
  }

  static void isbn(RuleContext step) {
    step.offer(
        value -> {
          Optional<String> isbn = isbnIn(value);
          if (isbn.isPresent() && isOfPrintVersion(step)) {
            step.subject()
                .text(
                    Isbdm.noteOnManifestationAssociated,
                    "ISBN of the print version: " + isbn.get());
            step.field().use("bq");
          } else if (isbn.isPresent()) {
            step.name(isbn.get()).text(Lrm.hasNote, qualifierOf(value, step.data()));
            step.field().use("bq");
          }
          return isbn.isPresent();
        });
  }

  private static boolean isOfPrintVersion(RuleContext step) {
    return step.row().subfields().equals("a")
        && step.target() instanceof RecordEntities resource
        && UrlRules.isOnline(resource.record())
        && HeadingMentions.isOfPrint(step.data());
  }

  static void issn(RuleContext step) {
    step.offer(value -> issnIn(value).map(step::name).isPresent());
  }

  /** "Vol. 3 (1990)-v. 4 (1992)" is the numbers "Vol. 3-v. 4" and the dates "1990-1992". */
  static void designation(RuleContext step) {
    step.forEach(
        run -> {
          List<String> dates = CHRONOLOGY.matcher(run).results().map(at -> at.group(1)).toList();
          String numbers = CHRONOLOGY.matcher(run).replaceAll("").strip();
          if (!dates.isEmpty()) {
            String open = run.endsWith("-") ? "-" : "";
            step.name(Isbdm.chronologicalDesignation, String.join("-", dates) + open);
          }
          if (numbers.chars().anyMatch(Character::isLetterOrDigit)) {
            boolean dated = dates.isEmpty() && DATES_ONLY.matcher(numbers).matches();
            step.name(dated ? Isbdm.chronologicalDesignation : step.row().property(), numbers);
          }
        });
  }

  /** The digits that the text begins with. A Standard Book Number gets the zero of its ISBN. */
  static Optional<String> isbnIn(String text) {
    if (isBareIsbn(text)) {
      return Optional.of(text);
    }
    Matcher isbn = ISBN.matcher(text);
    if (!isbn.matches()) {
      return Optional.empty();
    }
    String digits = isbn.group(1).replace("-", "").replace(" ", "").toUpperCase(Locale.ROOT);
    return Optional.of(digits.length() == STANDARD_BOOK_NUMBER ? "0" + digits : digits);
  }

  static Optional<String> issnIn(String text) {
    Matcher issn = ISSN.matcher(text);
    return issn.find()
        ? Optional.of(issn.group(1) + "-" + issn.group(2).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  /** What follows an ISBN, in its own subfield, in $q or in the obsolete $b. */
  static String qualifierOf(String value, DataField field) {
    Matcher isbn = ISBN.matcher(value);
    List<String> qualifiers = qualifiersAfter(value, field);
    if (!isBareIsbn(value) && isbn.matches()) {
      qualifiers.addFirst(isbn.group(2));
    }
    qualifiers.replaceAll(IdentifierRules::bare);
    qualifiers.removeIf(String::isEmpty);
    return String.join(" ; ", qualifiers);
  }

  /** Where one field has several ISBNs, a qualifier belongs to the one before it. */
  private static List<String> qualifiersAfter(String value, DataField field) {
    List<String> qualifiers = new ArrayList<>();
    boolean own = field.values("az").stream().limit(1).allMatch(first -> same(first, value));
    for (Subfield subfield : field.subfields()) {
      if (subfield.in("az")) {
        own = same(subfield.value(), value);
      } else if (own && subfield.in("bq")) {
        qualifiers.add(subfield.value());
      }
    }
    return qualifiers;
  }

  private static boolean same(String one, String other) {
    return one.strip().equals(other.strip());
  }

  private static boolean isBareIsbn(String text) {
    return (text.length() == 10 || text.length() == 13)
        && StringUtils.containsOnly(text, "0123456789");
  }

  private static String bare(String qualifier) {
    String words = qualifier.replace(") (", " ; ").replace("(", "").replace(")", "");
    return IsbdPunctuation.strip(StringUtils.stripStart(words, ", "));
  }
}
