package colophon.marc.unimarc;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads the fields that a link or a name-title heading embeds after each $1, and writes what they
 * say in the field's standard subfields, which are UNIMARC's other way to say the same.
 */
final class EmbeddedFields {
  /** By the embedded tag and code, the standard subfield of a link. */
  private static final Map<String, Character> IN_LINKS = inLinks();

  private static final Pattern START = Pattern.compile("(\\d{3})(.*)");
  private static final Pattern NAME_AND_DATES =
      Pattern.compile("(.+?) \\((\\d[^();]*)(?:; *([^()]*))?\\)\\.?");

  /** What some catalogues add to a linked title, such as where it is shelved. */
  private static final Pattern REMARK = Pattern.compile("(.+?) *< ([^<>]*)>");

  private static final Pattern WITH_ISSN =
      Pattern.compile("(.+?)[,. ]*(?:\\(|ISSN )(?:ISSN )?(\\d{4}-\\d{3}[\\dX])\\)?");
  private static final Pattern YEARS =
      Pattern.compile("\\((?:1[5-9]|20)\\d\\d-(?:1[5-9]|20)\\d\\d\\)$");
  private static final List<String> ORDER = List.of("a", "9", "thio", "e", "cnd", "bps", "xy", "v");

  private EmbeddedFields() {}

  /** The link with a title in $t, even if the cataloguer put it in $a. $9 is a uniform title. */
  static DataField inLink(DataField link) {
    List<Subfield> standard = new ArrayList<>();
    for (DataField part : split(link)) {
      if (part.tag().equals(link.tag())) {
        // $3 is the number of an authority record, and $9 is local.
        standard.addAll(part.without("39").subfields());
      } else if (part.tag().matches("7[012][01]")) {
        if (standard.stream().noneMatch(subfield -> subfield.in("a"))) {
          standard.add(
              new Subfield(
                  'a',
                  String.join(
                      part.tag().charAt(1) == '1' ? ". " : ", ",
                      part.values("abf").stream()
                          .map(text -> StringUtils.strip(text, " ,()<>"))
                          .toList())));
        }
      } else {
        for (Subfield subfield : part.subfields()) {
          Character code = IN_LINKS.get(subfield.in("v") ? "v" : part.tag() + subfield.code());
          if (code != null) {
            standard.add(new Subfield(code, subfield.value()));
          }
        }
      }
    }
    return link.withSubfields(
        withTitle(standard, link.values('1').stream().anyMatch(tag -> tag.startsWith("7"))));
  }

  /** The heading with the name's own subfields, then $t, and $H and $I for the title's parts. */
  static DataField inNameTitle(DataField heading) {
    List<Subfield> standard = new ArrayList<>();
    for (DataField part : split(heading)) {
      boolean own = part.tag().equals(heading.tag());
      boolean title = part.tag().matches("5..|23.");
      for (Subfield subfield : part.subfields()) {
        Matcher dated = NAME_AND_DATES.matcher(subfield.value());
        if (own && subfield.in("a") && dated.matches()) {
          standard.add(new Subfield('a', dated.group(1)));
          standard.add(new Subfield('f', dated.group(2)));
        } else if ((own || title) && subfield.in("hi")) {
          standard.add(new Subfield(Character.toUpperCase(subfield.code()), subfield.value()));
        } else if (title && subfield.in("arsu")) {
          standard.add(new Subfield(subfield.in("a") ? 't' : 'H', subfield.value()));
        } else if (own || !subfield.in(title ? "bcdefg" : "34")) {
          standard.add(subfield);
        }
      }
    }
    return heading.withSubfields(standard);
  }

  /** The field's own subfields, and then each embedded field. A control field's value is its $a. */
  private static List<DataField> split(DataField field) {
    List<DataField> parts = new ArrayList<>();
    List<Subfield> subfields = new ArrayList<>();
    String tag = field.tag();
    for (Subfield subfield : field.subfields()) {
      Matcher start = START.matcher(subfield.value());
      if (!subfield.in("1")) {
        subfields.add(subfield);
      } else if (start.matches()) {
        parts.add(new DataField(tag, ' ', ' ', subfields));
        tag = start.group(1);
        subfields = new ArrayList<>();
        if (tag.startsWith("00") && !start.group(2).isBlank()) {
          subfields.add(new Subfield('a', start.group(2).strip()));
        }
      }
    }
    parts.add(new DataField(tag, ' ', ' ', subfields));
    return parts;
  }

  private static List<Subfield> withTitle(List<Subfield> given, boolean authorEmbedded) {
    String codes = given.stream().map(each -> "" + each.code()).collect(Collectors.joining());
    char title = codes.contains("t") ? 't' : codes.contains("9") || authorEmbedded ? '9' : 'a';
    List<Subfield> subfields = new ArrayList<>();
    for (Subfield subfield : given) {
      Matcher remark = REMARK.matcher(subfield.value());
      String text = remark.matches() ? remark.group(1) : subfield.value();
      Matcher numbered = WITH_ISSN.matcher(text);
      if (subfield.code() == title && numbered.matches() && !YEARS.matcher(text).find()) {
        text = numbered.group(1);
        subfields.add(new Subfield('x', numbered.group(2)));
      }
      boolean first = subfields.stream().noneMatch(each -> each.in("t"));
      subfields.add(
          new Subfield(subfield.code() != title ? subfield.code() : first ? 't' : 'o', text));
      if (remark.matches()) {
        subfields.add(new Subfield('3', remark.group(2).strip()));
      }
    }
    subfields.sort(Comparator.comparingInt(EmbeddedFields::placeInLink));
    return subfields;
  }

  /** The parts of the title keep their own order, and so do those of the imprint. */
  private static int placeInLink(Subfield subfield) {
    return IntStream.range(0, ORDER.size())
        .filter(i -> subfield.in(ORDER.get(i)))
        .findFirst()
        .orElse(ORDER.size());
  }

  private static Map<String, Character> inLinks() {
    Map<String, Character> codes = new HashMap<>();
    for (List<String> row : Bundled.rows("marc/unimarc/embedded.tsv")) {
      for (String embedded : row.get(1).split(" ", -1)) {
        codes.put(embedded.replace("$", ""), row.get(0).charAt(0));
      }
    }
    return Map.copyOf(codes);
  }
}
