package colophon.marc.upgrade;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.unimarc.UnimarcCrosswalk;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * A record in MARC 21, upgraded to RDA as far as rules can do it. Upgrading it again changes
 * nothing.
 *
 * @param problems warnings of what is left to a person, not yet placed
 */
public record RdaUpgrade(MarcRecord record, List<Problem> problems) {
  public static RdaUpgrade of(MarcRecord original, Dialect dialect) {
    if (dialect == Dialect.UNIMARC) {
      return of(UnimarcCrosswalk.of(original));
    }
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

  private static RdaUpgrade of(UnimarcCrosswalk crosswalk) {
    RdaUpgrade upgrade = of(crosswalk.record(), Dialect.MARC21);
    List<Problem> problems = new ArrayList<>(upgrade.problems());
    if (!crosswalk.leftOut().isEmpty()) {
      String tags = String.join(", ", new TreeSet<>(crosswalk.leftOut()));
      problems.add(
          Problem.warning(
              "unimarc-left-out", "MARC 21 was given nothing for UNIMARC's " + tags + "."));
    }
    return new RdaUpgrade(upgrade.record(), problems);
  }

  /** The problems that leave a gap in the published description. The rest are for cataloguers. */
  public List<Problem> gaps() {
    return problems.stream()
        .filter(problem -> problem.rule().equals(ResourceTypeUpgrade.UNKNOWN_TYPE))
        .toList();
  }
}
