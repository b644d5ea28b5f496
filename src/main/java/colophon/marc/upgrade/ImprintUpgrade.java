package colophon.marc.upgrade;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Replaces each 260 by a 264 for each function, and spells out what either abbreviates. */
final class ImprintUpgrade {
  private static final char PRODUCTION = '0';
  private static final char PUBLICATION = '1';
  private static final char DISTRIBUTION = '2';
  private static final char MANUFACTURE = '3';
  private static final char COPYRIGHT = '4';
  private static final String PLACE_NAME_DATE = "abc";
  private static final String PRINTER = "efg";
  private static final int MOST_PASSES = 5;

  private static final Pattern DISTRIBUTOR =
      Pattern.compile(
          "(?iu)^\\[?(?:distributed|distribution|distributor|distr\\.|terj\\.|terjeszti|forgalmazza)[ \\]]|[\\[(](?:distributor|distr\\.|terj\\.)[\\])]");

  /** A copyright or phonogram date at the end of a date, as in "[1995?], c1981." */
  private static final Pattern COPYRIGHT_DATE =
      Pattern.compile(
          "(?i)(?:^|[,;]\\s*|\\s+|(?<=]))\\[?(copyright|copr?\\.?|[cp]{1,2}|[©℗]{1,2})\\s?(\\d{4}(?:-\\d{0,4})?)]?\\.?$");

  /** One subfield on its way into the 264 of a function. */
  private record Element(char function, char code, String text, String mark, int position) {
    Element with(char otherFunction, String otherText) {
      return new Element(otherFunction, code, otherText, mark, position);
    }
  }

  private final RecordRevision revision;
  private final DataField field;
  private final boolean legacy;

  private ImprintUpgrade(RecordRevision revision, DataField field) {
    this.revision = revision;
    this.field = field;
    this.legacy = RecordRevision.role(field).equals("260");
  }

  /** Taking a field apart can bare a further abbreviation, so the rules run until none applies. */
  static void upgrade(RecordRevision revision) {
    if (revision.original().has("264") && revision.original().has("260")) {
      dropSuperseded(revision);
    }
    List<DataField> before;
    int passes = 0;
    do {
      before = List.copyOf(revision.fields());
      pass(revision, before);
      passes++;
    } while (passes < MOST_PASSES && !before.equals(revision.fields()));
  }

  /** What a 260 says of a function that no 264 covers, such as the printer, is kept. */
  private static void dropSuperseded(RecordRevision revision) {
    List<DataField> own = new ArrayList<>(revision.fields());
    own.removeIf(field -> !RecordRevision.role(field).equals("264"));
    List<DataField> fields = revision.fields();
    for (DataField old : List.copyOf(fields)) {
      if (!RecordRevision.role(old).equals("260")) {
        continue;
      }
      List<DataField> kept = new ArrayList<>();
      for (DataField made : new ImprintUpgrade(revision, old).upgraded()) {
        DataField same =
            own.stream()
                .filter(it -> SupersededImprint.isSameStatement(it, made))
                .findFirst()
                .orElse(null);
        if (same == null) {
          kept.add(made);
          continue;
        }
        DataField completed = SupersededImprint.completed(same, made);
        own.set(own.indexOf(same), completed);
        fields.set(fields.indexOf(same), completed);
        if (!TextFolding.name(completed.text("abc")).equals(TextFolding.name(made.text("abc")))) {
          revision.leaveToPerson(
              old.tag(),
              "rda-imprint",
              made.text("abc"),
              "It was deleted beside a 264 that says something else. Check that nothing is lost.");
        }
      }
      int at = fields.indexOf(old);
      fields.remove(at);
      fields.addAll(at, kept);
    }
    List<DataField> all = List.copyOf(fields);
    fields.replaceAll(field -> SupersededImprint.relinked(field, all));
  }

  private static void pass(RecordRevision revision, List<DataField> before) {
    List<DataField> after = revision.fields();
    after.clear();
    Set<DataField> known = new HashSet<>();
    for (DataField field : before) {
      if (RecordRevision.role(field).equals("264")) {
        known.add(field);
      }
    }
    for (DataField field : before) {
      String role = RecordRevision.role(field);
      if (role.equals("260") || role.equals("264")) {
        for (DataField made : new ImprintUpgrade(revision, field).upgraded()) {
          if (made.equals(field) || known.add(made)) {
            after.add(made);
          }
        }
      } else {
        after.add(field);
      }
    }
  }

  private List<DataField> upgraded() {
    List<Element> written = elements();
    List<Element> elements = new ArrayList<>();
    for (Element element : legacy ? withDistributors(written) : written) {
      for (Element part : splitCopyright(element)) {
        elements.add(
            part.with(
                part.function,
                ImprintAbbreviations.spellOut(part.text, part.function, part.code, revision)));
      }
    }
    if (elements.isEmpty() || (!legacy && elements.equals(written))) {
      return List.of(field);
    }
    Map<Character, List<Element>> byFunction = new TreeMap<>();
    elements.forEach(
        element ->
            byFunction.computeIfAbsent(element.function, unused -> new ArrayList<>()).add(element));
    List<DataField> fields = new ArrayList<>();
    byFunction.forEach(
        (function, statement) -> fields.add(assemble(function, statement, fields.isEmpty())));
    return fields;
  }

  /** Older rules run one pair of brackets over several subfields. Each now gets its own. */
  private List<Element> elements() {
    List<Element> elements = new ArrayList<>();
    boolean balanced = legacy && PunctuatedValue.unclosed(field.text("abcefg"), '[', ']') == 0;
    boolean bracketed = false;
    for (Subfield subfield : field.without("368").subfields()) {
      PunctuatedValue value = PunctuatedValue.of(subfield.value());
      boolean printer = legacy && subfield.in(PRINTER);
      String text =
          (bracketed ? "[" : "") + (printer ? withoutParentheses(value.text()) : value.text());
      bracketed = balanced && PunctuatedValue.unclosed(text, '[', ']') > 0;
      if (legacy && !printer && !subfield.in(PLACE_NAME_DATE)) {
        revision.leaveToPerson(
            "260 $" + subfield.code(),
            "rda-imprint",
            subfield.value(),
            "264 has no such subfield. It was carried over as it is.");
      }
      elements.add(
          new Element(
              printer ? MANUFACTURE : legacy ? mainFunction() : field.indicator2(),
              printer ? PLACE_NAME_DATE.charAt(PRINTER.indexOf(subfield.code())) : subfield.code(),
              text + (bracketed ? "]" : ""),
              value.mark(),
              elements.size()));
    }
    return elements;
  }

  /** A manuscript or an archive is produced, and not published. */
  private char mainFunction() {
    return revision.original().isUnpublished() ? PRODUCTION : PUBLICATION;
  }

  /** The printer's statement as a whole stands in parentheses in 260, and not in 264. */
  private static String withoutParentheses(String text) {
    String bare = text.endsWith(").") ? text.substring(0, text.length() - 1) : text;
    int open = PunctuatedValue.unclosed(bare, '(', ')');
    int start = bare.startsWith("(") && (open > 0 || bare.endsWith(")")) ? 1 : 0;
    int end = bare.endsWith(")") && open - start < 0 ? 1 : 0;
    return start + end == 0 ? text : bare.substring(start, bare.length() - end);
  }

  /** A name that is marked as a distributor's takes along the places that are only its own. */
  private static List<Element> withDistributors(List<Element> written) {
    List<Element> elements = new ArrayList<>(written);
    for (int i = 0; i < elements.size(); i++) {
      Element name = elements.get(i);
      if (name.function == PUBLICATION
          && name.code == 'b'
          && DISTRIBUTOR.matcher(name.text).find()) {
        int first = i;
        while (first > 0 && elements.get(first - 1).code == 'a') {
          first--;
        }
        boolean shared = i + 1 < elements.size() && elements.get(i + 1).code == 'b';
        for (int j = shared ? i : first; j <= i; j++) {
          elements.set(j, elements.get(j).with(DISTRIBUTION, elements.get(j).text));
        }
      }
    }
    return elements;
  }

  private static List<Element> splitCopyright(Element element) {
    if (element.code != 'c' || !StringUtils.containsAny(element.text, "cCpP©℗")) {
      return List.of(element);
    }
    List<Element> parts = new ArrayList<>();
    String rest = element.text;
    for (Matcher date = COPYRIGHT_DATE.matcher(rest);
        date.find();
        date = COPYRIGHT_DATE.matcher(rest)) {
      String sign = date.group(1).toLowerCase(Locale.ROOT).replaceFirst("^cop.*", "c");
      for (char letter : sign.replace('c', '©').replace('p', '℗').toCharArray()) {
        parts.add(new Element(COPYRIGHT, 'c', letter + date.group(2), "", element.position));
      }
      rest = rest.substring(0, date.start());
    }
    if (parts.isEmpty()
        || (element.function == COPYRIGHT && !Character.isLetter(element.text.charAt(0)))) {
      return List.of(element);
    }
    rest = PunctuatedValue.of(rest).text();
    if (!rest.isEmpty()) {
      rest += PunctuatedValue.unclosed(rest, '[', ']') > 0 ? "]" : "";
      boolean stop =
          element.text.endsWith(".") && Character.isDigit(rest.charAt(rest.length() - 1));
      parts.addFirst(element.with(element.function, rest + (stop ? "." : "")));
    }
    return parts;
  }

  private DataField assemble(char function, List<Element> statement, boolean first) {
    List<Subfield> subfields = new ArrayList<>();
    for (Subfield subfield : field.subfields()) {
      if (subfield.in("38")) {
        subfields.add(subfield);
      } else if (subfield.in("6") && (first || field.tag().equals("880"))) {
        subfields.add(subfield.withValue(link(subfield.value(), first)));
      }
    }
    for (int i = 0; i < statement.size(); i++) {
      Element element = statement.get(i);
      String mark = i + 1 == statement.size() ? "" : markBetween(element, statement.get(i + 1));
      subfields.add(new Subfield(element.code, element.text + mark));
    }
    char sequence =
        field.indicator1() == '2' || field.indicator1() == '3' ? field.indicator1() : ' ';
    return new DataField(field.tag().equals("880") ? "880" : "264", sequence, function, subfields);
  }

  /** Only the first field keeps the link. A further 880 gets the number 00, for "no partner". */
  private static String link(String linkage, boolean first) {
    String renamed = linkage.startsWith("260") ? "264" + linkage.substring(3) : linkage;
    return first || renamed.length() < 6 ? renamed : "264-00" + renamed.substring(6);
  }

  private static String markBetween(Element element, Element next) {
    if (element.mark.isEmpty() || next.position == element.position + 1) {
      return element.mark;
    }
    return next.code == 'a' ? " ;" : next.code == 'b' ? " :" : ",";
  }
}
