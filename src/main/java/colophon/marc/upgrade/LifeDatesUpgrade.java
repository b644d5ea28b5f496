package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds to a person's authority record the 046 that codes the years in 100 $d. */
final class LifeDatesUpgrade {
  private static final Pattern YEARS =
      Pattern.compile(
          "\\(?(?:(?<born>\\d{3,4})?\\s?[-–]\\s?(?<died>\\d{3,4})?|b\\. ?(?<onlyBorn>\\d{3,4})|d\\. ?(?<onlyDied>\\d{3,4}))\\s?\\)?[.,]?");

  private LifeDatesUpgrade() {}

  static void add(RecordRevision revision) {
    MarcRecord record = revision.original();
    String dates = record.value("100", 'd');
    boolean coded =
        record.fields("046").stream().anyMatch(field -> field.has('f') || field.has('g'));
    // With a title, the heading is a work's, and 046 would date the work.
    if (dates.isEmpty()
        || coded
        || !record.value("100", 't').isEmpty()
        || record.field("100").orElseThrow().indicator1() == '3') {
      return;
    }
    Matcher years = YEARS.matcher(dates);
    List<Subfield> subfields = new ArrayList<>();
    if (years.matches()) {
      addYear(subfields, 'f', years.group("born"));
      addYear(subfields, 'f', years.group("onlyBorn"));
      addYear(subfields, 'g', years.group("died"));
      addYear(subfields, 'g', years.group("onlyDied"));
    }
    // Years that count down are before the common era.
    if (subfields.isEmpty()
        || subfields.getFirst().value().compareTo(subfields.getLast().value()) > 0) {
      revision.leaveToPerson(
          "100 $d",
          "rda-dates",
          dates,
          "These are not plain years of birth and death, so 046 was not made.");
    } else {
      revision.insert(new DataField("046", ' ', ' ', subfields));
    }
  }

  private static void addYear(List<Subfield> subfields, char code, @Nullable String year) {
    if (year != null) {
      subfields.add(new Subfield(code, "0".repeat(4 - year.length()) + year));
    }
  }
}
