package colophon.marc.bib;

import colophon.cluster.key.TimeSpanMentions;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.imprint.CodedDates;
import colophon.marc.bib.imprint.ImprintDate;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Problem;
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
          "d?([12]\\d\\d[\\du]|[12]\\duu)(?:(-?)(0[1-9]|1[0-2])(?:\\2([0-3]\\d))?)?(?:$|\\D|\\d{4})");

  /** A run of which only the first century is known has no first year. */
  private static final Pattern VAGUE_RUN =
      Pattern.compile("(?i)between \\d\\d00 and \\d\\d99\\??]? ?-");

  private DateRules() {}

  /** A date that the 008 or the calendar rules out is left to the transcribed statement. */
  static void transcribed(RuleContext step) {
    CodedDates coded = new CodedDates(step.resource().record());
    step.offer(
        text -> {
          if (VAGUE_RUN.matcher(text).find()
              || (isOfOnePublisher(step) && !coded.main().isEmpty())) {
            return false;
          }
          boolean stated = false;
          for (ImprintDate date : ImprintDate.allIn(text, step.row().property())) {
            boolean main =
                date.property().equals(Isbdm.dateOfPublication)
                    || date.property().equals(Isbdm.dateOfProduction);
            CodedDates.Verdict verdict = coded.judge(date, main);
            if (verdict == CodedDates.Verdict.AGREES || verdict == CodedDates.Verdict.DIFFERS) {
              state(step.resource(), step.subject(), date.property(), date.labelIn(text));
              stated = true;
            }
            warn(step, verdict, date, coded);
          }
          return stated;
        });
  }

  /** Where a serial has changed hands, each imprint has the years of its own publisher. */
  private static boolean isOfOnePublisher(RuleContext step) {
    MarcRecord record = step.resource().record();
    return record.level() == 's'
        && step.row().property().equals(Isbdm.dateOfPublication)
        && record.fields("260", "264").stream()
                .filter(imprint -> imprint.has('c') && "0234".indexOf(imprint.indicator2()) < 0)
                .count()
            > 1;
  }

  private static void warn(
      RuleContext step, CodedDates.Verdict verdict, ImprintDate date, CodedDates coded) {
    if (verdict == CodedDates.Verdict.DIFFERS) {
      step.description()
          .report(
              Problem.warning(
                  "date-conflict",
                  "The imprint has the date %s, and the 008 has %s. The imprint's was taken."
                      .formatted(date.text(), coded.main())));
    } else if (verdict == CodedDates.Verdict.IMPOSSIBLE) {
      step.description()
          .report(
              Problem.warning(
                  "date-conflict",
                  "The imprint has the date %s, which is before printing or after the record was made. It was left out."
                      .formatted(date.text())));
    }
  }

  static void coded(RuleContext step) {
    step.offer(
        text -> {
          Optional<String> date = decode(text);
          date.ifPresent(day -> state(step.resource(), step.subject(), propertyOf(step), day));
          return date.isPresent();
        });
  }

  static void range(RuleContext step) {
    List<String> ends = new ArrayList<>();
    step.offer(
        text -> {
          List<Optional<String>> dates =
              Stream.of(text.split("/|(?<=^\\d{4})-(?=\\d{4}$)", 2))
                  .map(DateRules::decode)
                  .toList();
          return ends.addAll(dates.stream().flatMap(Optional::stream).toList());
        });
    if (!ends.isEmpty()) {
      String first = ends.getFirst();
      String last = ends.getLast();
      String between = first.contains("-") || last.contains("-") ? "/" : "-";
      String range = first.equals(last) ? first : first + between + last;
      state(step.resource(), step.subject(), propertyOf(step), range);
      step.field().use("2");
    }
  }

  /** For music, 045 gives the time of composition and not a subject. */
  private static Node propertyOf(RuleContext step) {
    boolean composed =
        step.field().tag().equals("045") && "cdj".indexOf(step.resource().record().type()) >= 0;
    return composed ? Lrm.hasAssociationWithTimeSpan : step.row().property();
  }

  static void worded(RuleContext step) {
    step.forEach(text -> state(step.resource(), step.subject(), step.row().property(), text));
  }

  /** Gives the dates of the 008 where the imprint gave none, and says whether it had any. */
  static boolean fixed(RecordEntities resource) {
    CodedDates coded = new CodedDates(resource.record());
    EntityDraft manifestation = resource.manifestation();
    Optional<String> reissued = resource.reproductions().laterYear();
    reissued.ifPresent(year -> state(resource, manifestation, Isbdm.dateOfPublication, year));
    if (coded.main().isEmpty() || reissued.isPresent()) {
      return false;
    }
    if (!coded.isVagueRun()
        && resource.record().fields("260", "264").stream()
            .noneMatch(imprint -> VAGUE_RUN.matcher(imprint.value('c')).find())
        && !manifestation.has(Isbdm.dateOfPublication)
        && !manifestation.has(Isbdm.dateOfProduction)) {
      state(
          resource,
          manifestation,
          isUnpublished(resource) ? Isbdm.dateOfProduction : Isbdm.dateOfPublication,
          coded.main());
    }
    if (!coded.copyright().isEmpty() && !manifestation.has(Isbdm.dateOfCopyright)) {
      state(resource, manifestation, Isbdm.dateOfCopyright, coded.copyright());
    }
    return true;
  }

  /**
   * Whether the leader or the imprint says that the resource was produced, and none that it was
   * published.
   */
  static boolean isUnpublished(RecordEntities resource) {
    List<DataField> imprints = resource.record().fields("264");
    return imprints.stream().noneMatch(field -> field.indicator2() == '1')
        && (resource.record().isUnpublished()
            || imprints.stream().anyMatch(field -> field.indicator2() == '0'));
  }

  /** Reads yyyymmdd, as much of it as is known, and the plain forms of EDTF. */
  private static Optional<String> decode(String text) {
    Matcher date = CODED.matcher(text.replace('X', 'u'));
    if (!date.lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(date.group(1).replace('u', '-'), date.group(3), date.group(4))
            .filter(Objects::nonNull)
            .collect(Collectors.joining("-")));
  }

  private static void state(
      RecordEntities resource, EntityDraft subject, Node property, String date) {
    subject.add(property, TimeSpanMentions.add(resource.description(), date), date);
  }
}
