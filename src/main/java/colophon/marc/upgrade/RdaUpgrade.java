package colophon.marc.upgrade;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.unimarc.UnimarcCrosswalk;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A record in MARC 21, upgraded to RDA as far as rules can do it. Upgrading it again changes
 * nothing.
 *
 * @param worklist what is left to a person
 */
public record RdaUpgrade(MarcRecord record, List<WorklistEntry> worklist) {
  /** The upgrade that precedes mapping. Its worklist has only what the changes came across. */
  public static RdaUpgrade of(MarcRecord original, Dialect dialect) {
    if (dialect == Dialect.UNIMARC) {
      return of(UnimarcCrosswalk.of(original));
    }
    MarcRecord marc21 = dialect == Dialect.HUNMARC ? HunmarcCrosswalk.toMarc21(original) : original;
    RecordRevision revision = new RecordRevision(marc21, dialect);
    if (marc21.isAuthority()) {
      LifeDatesUpgrade.add(revision);
    } else if (isDescription(marc21)) {
      ImprintUpgrade.upgrade(revision);
      ResourceTypeUpgrade.add(revision);
      AccessibilityUpgrade.add(revision);
      RelatorUpgrade.upgrade(revision);
      MisprintUpgrade.upgrade(revision);
      AbbreviationUpgrade.upgrade(revision);
    }
    return new RdaUpgrade(revision.result(), revision.worklist());
  }

  /** The same with the whole worklist, and with "rda" in 040 $e if nothing stands against it. */
  public static RdaUpgrade reviewed(MarcRecord original, Dialect dialect) {
    RdaUpgrade upgrade = of(original, dialect);
    if (!isDescription(upgrade.record)) {
      return upgrade;
    }
    RecordRevision revision = new RecordRevision(upgrade.record, dialect);
    TranscriptionReview.review(revision);
    // What a second upgrade still finds is open. A note on what the first one changed is not.
    if (revision.worklist().isEmpty() && of(upgrade.record, Dialect.MARC21).worklist.isEmpty()) {
      DescriptionConvention.claimRda(revision);
    }
    return new RdaUpgrade(
        revision.result(),
        Stream.concat(upgrade.worklist.stream(), revision.worklist().stream()).distinct().toList());
  }

  /** The worklist as warnings, not yet placed. */
  public List<Problem> problems() {
    return worklist.stream().map(WorklistEntry::problem).toList();
  }

  private static RdaUpgrade of(UnimarcCrosswalk crosswalk) {
    RdaUpgrade upgrade = of(crosswalk.record(), Dialect.MARC21);
    List<WorklistEntry> worklist = new ArrayList<>(upgrade.worklist);
    if (!crosswalk.leftOut().isEmpty()) {
      String tags = String.join(", ", new TreeSet<>(crosswalk.leftOut()));
      worklist.add(
          new WorklistEntry(tags, "unimarc-left-out", "", "MARC 21 was given nothing for this."));
    }
    return new RdaUpgrade(upgrade.record(), worklist);
  }

  /** The problems that leave a gap in the published description. The rest are for cataloguers. */
  public List<Problem> gaps() {
    return worklist.stream()
        .filter(entry -> entry.rule().equals(ResourceTypeUpgrade.UNKNOWN_TYPE))
        .map(WorklistEntry::problem)
        .toList();
  }

  private static boolean isDescription(MarcRecord record) {
    return !record.isAuthority() && record.status() != 'd' && !record.isHoldings();
  }
}
