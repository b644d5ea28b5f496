package colophon.marc.bib;

import colophon.cluster.key.TimeSpanMentions;
import colophon.marc.ControlField;
import colophon.marc.bib.field.ImprintDate;
import colophon.model.Isbdm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The rules that link to a time-span. */
final class DateRules {
  private static final Pattern CODED =
      Pattern.compile(
          "d?([12]\\d\\d[\\du]|[12]\\duu)(?:-?(0[1-9]|1[0-2])(?:-?([0-3]\\d))?)?(?:$|\\D|\\d{4})");
  private static final Pattern FIXED_YEAR =
      Pattern.compile("(?:1\\d|20)(?:\\d\\d|\\d[u-]|[u-]{2})");
  private static final String RANGES = "cdikmqu";
  private static final String UNPUBLISHED = "dfpt";

  /**
   * An earlier year in an imprint is of the Islamic or Persian calendar, if the 008 has another.
   */
  private static final String FIRST_PRINTING = "1450";

  private DateRules() {}

  static void transcribed(RuleContext step) {
    String coded = step.resource().record().control("008").range(7, 10);
    boolean modern = FIXED_YEAR.matcher(coded).matches() && coded.compareTo(FIRST_PRINTING) >= 0;
    step.offer(
        text -> {
          boolean stated = false;
          for (ImprintDate date : ImprintDate.allIn(text, step.row().property())) {
            if (!modern
                || date.text().startsWith("-")
                || date.text().compareTo(FIRST_PRINTING) >= 0) {
              state(step.resource(), step.subject(), date.property(), date.text());
              stated = true;
            }
          }
          return stated;
        });
  }

  static void coded(RuleContext step) {
    step.offer(
        text -> {
          Optional<String> date = decode(text);
          date.ifPresent(day -> state(step.resource(), step.subject(), step.row().property(), day));
          return date.isPresent();
        });
  }

  static void range(RuleContext step) {
    List<String> ends = new ArrayList<>();
    step.offer(
        text -> {
          List<Optional<String>> dates =
              Stream.of(text.split("/", 2)).map(DateRules::decode).toList();
          return ends.addAll(dates.stream().flatMap(Optional::stream).toList());
        });
    if (!ends.isEmpty()) {
      String first = ends.getFirst();
      String last = ends.getLast();
      String between = first.contains("-") || last.contains("-") ? "/" : "-";
      String range = first.equals(last) ? first : first + between + last;
      state(step.resource(), step.subject(), step.row().property(), range);
      step.field().use("2");
    }
  }

  static void worded(RuleContext step) {
    step.forEach(text -> state(step.resource(), step.subject(), step.row().property(), text));
  }

  /** Gives the dates of the 008 where the imprint gave none, and says whether it had any. */
  static boolean fixed(RecordEntities resource, ControlField fixed) {
    char type = fixed.at(6);
    String first = fixedYear(fixed.range(7, 10));
    if (type == 'b' || first.isEmpty()) {
      return false;
    }
    String second = fixedYear(fixed.range(11, 14));
    EntityDraft manifestation = resource.manifestation();
    if (!manifestation.has(Isbdm.dateOfPublication) && !manifestation.has(Isbdm.dateOfProduction)) {
      boolean range = RANGES.indexOf(type) >= 0 && !first.equals(second);
      boolean open = second.isEmpty() && (type == 'c' || fixed.range(11, 14).equals("9999"));
      String date = range && (open || !second.isEmpty()) ? ImprintDate.range(first, second) : first;
      boolean unpublished = UNPUBLISHED.indexOf(resource.record().type()) >= 0;
      state(
          resource,
          manifestation,
          unpublished ? Isbdm.dateOfProduction : Isbdm.dateOfPublication,
          date);
    }
    if (type == 't' && !second.isEmpty() && !manifestation.has(Isbdm.dateOfCopyright)) {
      state(resource, manifestation, Isbdm.dateOfCopyright, second);
    }
    return true;
  }

  private static String fixedYear(String coded) {
    return FIXED_YEAR.matcher(coded).matches() ? coded.replace('u', '-') : "";
  }

  /** Reads yyyymmdd, as much of it as is known, and the plain forms of EDTF. */
  private static Optional<String> decode(String text) {
    Matcher date = CODED.matcher(text.replace('X', 'u'));
    if (!date.lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(date.group(1).replace('u', '-'), date.group(2), date.group(3))
            .filter(Objects::nonNull)
            .collect(Collectors.joining("-")));
  }

  private static void state(
      RecordEntities resource, EntityDraft subject, Node property, String date) {
    subject.add(property, TimeSpanMentions.add(resource.description(), date), date);
  }
}
