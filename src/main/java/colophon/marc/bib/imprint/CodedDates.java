package colophon.marc.bib.imprint;

import colophon.marc.ControlField;
import colophon.marc.MarcRecord;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The dates of the 008, and what they show of a date that was read from an imprint. */
public final class CodedDates {
  /** What to do with a date of an imprint. */
  public enum Verdict {
    /** Nothing speaks against it. */
    AGREES,
    /** The 008 says the same better: in the common era, or for the whole run of a serial. */
    SUPERSEDED,
    /** Both are possible, and they differ. */
    DIFFERS,
    /** It is before printing, or after the record was made. */
    IMPOSSIBLE
  }

  private static final Pattern YEAR = Pattern.compile("(?:1\\d|20)(?:\\d\\d|\\d[u-]|[u-]{2})");
  private static final String RANGES = "cdikmqu";
  private static final int FIRST_PRINTING = 1450;

  /** A record may be made this long before its book appears. */
  private static final int YEARS_AHEAD = 5;

  /** What the Vikrama, Buddhist, Saka, Bengali and Persian eras add to a year of the common era. */
  private static final List<Integer> ERAS = List.of(57, 543, -78, -593, -621);

  private static final Set<String> SOUTH_ASIA = Set.of("ii", "np", "bg", "pk", "ce");

  private final MarcRecord record;
  private final char type;
  private final String first;
  private final String second;
  private final boolean endless;

  public CodedDates(MarcRecord record) {
    ControlField fixed = record.control("008");
    this.record = record;
    type = fixed.at(6);
    // A questionable "1900" with no latest year stands for the century, or for no date at all.
    boolean dummy =
        type == 'q' && fixed.range(9, 10).equals("00") && year(fixed.range(11, 14)).isEmpty();
    first = type == 'b' || dummy ? "" : year(fixed.range(7, 10));
    second = type == 'e' ? "" : year(fixed.range(11, 14));
    endless = second.isEmpty() && ("cmu".indexOf(type) >= 0 || fixed.range(11, 14).equals("9999"));
  }

  /** The date of publication or production; empty if the 008 has none. */
  public String main() {
    boolean range =
        RANGES.indexOf(type) >= 0 && !first.equals(second) && (endless || !second.isEmpty());
    return range && !first.isEmpty() ? ImprintDate.range(first, second) : first;
  }

  /** Whether a run begins or ends in an unknown year, as in 19uu-9999, which is not "1900-". */
  public boolean isVagueRun() {
    return type != 'q' && !main().equals(first) && (first + second).contains("-");
  }

  /** The date of copyright; empty if the 008 has none. */
  public String copyright() {
    return type == 't' ? second : "";
  }

  /** Whether the resource is a serial that is still published. */
  public boolean isCurrent() {
    return type == 'c' && endless && "sib".indexOf(record.level()) >= 0;
  }

  /**
   * Judges a date of publication or production. A date of any other sort can only be impossible.
   */
  public Verdict judge(ImprintDate date, boolean main) {
    boolean agrees =
        overlaps(date, first)
            || overlaps(date, second)
            || (RANGES.indexOf(type) >= 0 && isWithinRun(date));
    if (main && isCurrent() && date.lastYear() != ImprintDate.OPEN) {
      return Verdict.SUPERSEDED;
    }
    if (main && date.firstYear() == 0 && !first.isEmpty() && type == 'd') {
      return Verdict.SUPERSEDED;
    }
    if (agrees) {
      return Verdict.AGREES;
    }
    if (isOfAnotherEra(date)) {
      return Verdict.SUPERSEDED;
    }
    if (isImpossible(date)) {
      return Verdict.IMPOSSIBLE;
    }
    return main && !first.isEmpty() && !isReprintOf(date) ? Verdict.DIFFERS : Verdict.AGREES;
  }

  /** The 008 of a reprint may have the year of printing, and the imprint that of the edition. */
  private boolean isReprintOf(ImprintDate date) {
    return date.lastYear() < earliest(first)
        && (type == 'r'
            || record.fields("264").stream().anyMatch(field -> field.text("c").contains(first)));
  }

  private boolean isWithinRun(ImprintDate date) {
    return !first.isEmpty()
        && date.lastYear() >= earliest(first)
        && (second.isEmpty() || date.firstYear() <= latest(second));
  }

  private boolean isOfAnotherEra(ImprintDate date) {
    if (!StringUtils.isNumeric(first) || date.firstYear() == 0) {
      return false;
    }
    int year = earliest(first);
    int hijri = (year - 622) * 33 / 32 + 1;
    // Many a reprint is 57 or 78 years from its original, so those eras count only in their own
    // lands.
    boolean southAsian = SOUTH_ASIA.contains(record.control("008").range(15, 17).strip());
    return Math.abs(date.firstYear() - hijri) <= 1
        || ERAS.stream()
            .anyMatch(
                era ->
                    (southAsian || Math.abs(era) > 100)
                        && Math.abs(date.firstYear() - year - era) <= 1);
  }

  private boolean isImpossible(ImprintDate date) {
    String changed = record.control("005").range(0, 3);
    boolean future =
        changed.matches("(?:19[7-9]|20\\d)\\d")
            && date.firstYear() > Integer.parseInt(changed) + YEARS_AHEAD;
    return future
        || (date.lastYear() < FIRST_PRINTING && !record.isUnpublished() && date.firstYear() > 0);
  }

  private static boolean overlaps(ImprintDate date, String year) {
    return !year.isEmpty() && date.firstYear() <= latest(year) && date.lastYear() >= earliest(year);
  }

  private static int earliest(String year) {
    return Integer.parseInt(year.replace('-', '0'));
  }

  private static int latest(String year) {
    return Integer.parseInt(year.replace('-', '9'));
  }

  private static String year(String coded) {
    return YEAR.matcher(coded).matches() ? coded.replace('u', '-') : "";
  }
}
