package colophon.marc.upgrade;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.model.Problem;
import java.util.List;

/**
 * A record in MARC 21, upgraded to RDA as far as rules can do it. Upgrading it again changes
 * nothing.
 *
 * @param problems warnings of what is left to a person, not yet placed
 */
public record RdaUpgrade(MarcRecord record, List<Problem> problems) {
  public static RdaUpgrade of(MarcRecord original, Dialect dialect) {
    MarcRecord marc21 = dialect == Dialect.HUNMARC ? HunmarcCrosswalk.toMarc21(original) : original;
    RecordRevision revision = new RecordRevision(marc21, dialect);
    if (marc21.isAuthority()) {
      LifeDatesUpgrade.add(revision);
    } else if (marc21.status() != 'd' && !marc21.isHoldings()) {
      ImprintUpgrade.upgrade(revision);
      ResourceTypeUpgrade.add(revision);
      AccessibilityUpgrade.add(revision);
      RelatorUpgrade.upgrade(revision);
      TranscriptionWarnings.review(revision);
    }
    return new RdaUpgrade(revision.result(), revision.problems());
  }

  /** The problems that leave a gap in the published description. The rest are for cataloguers. */
  public List<Problem> gaps() {
    return problems.stream()
        .filter(problem -> problem.rule().equals(ResourceTypeUpgrade.UNKNOWN_TYPE))
        .toList();
  }
}
