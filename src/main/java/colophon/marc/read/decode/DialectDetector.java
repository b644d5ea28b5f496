package colophon.marc.read.decode;

import colophon.marc.Dialect;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells UNIMARC from MARC 21, a record at a time, since union catalogues export both in one file. A
 * record that shows neither, such as a bare notice of deletion, is taken to be like the one before.
 */
public final class DialectDetector {
  /** UNIMARC's 100 is coded data that starts with a date, where MARC 21 has a person's name. */
  private static final Pattern CODED_100 =
      Pattern.compile("\\d{8}[a-z |#\\\\^-].{10,}|[ #\\\\^|-]{8}[a-z][\\d ]{4}.{10,}");

  private static final Set<String> ONLY_MARC_21 = Set.of("004", "008", "245");
  private static final Set<String> ONLY_UNIMARC = Set.of("101", "102", "152", "252", "801");

  private final Dialect named;
  private boolean afterUnimarc;

  public DialectDetector(Dialect named) {
    this.named = named;
    this.afterUnimarc = named == Dialect.UNIMARC;
  }

  public boolean isAfterUnimarc() {
    return afterUnimarc;
  }

  /** Goes on from where another left off. */
  public void resume(boolean afterUnimarc) {
    this.afterUnimarc = afterUnimarc;
  }

  /** The dialect of the file's next record. */
  public Dialect next(RawRecord draft) {
    afterUnimarc = isUnimarc(draft, afterUnimarc);
    if (afterUnimarc) {
      return Dialect.UNIMARC;
    }
    return named == Dialect.UNIMARC ? Dialect.MARC21 : named;
  }

  /** Whether the record is UNIMARC. It need not be decoded yet. */
  static boolean isUnimarc(RawRecord draft, boolean expected) {
    if (CODED_100.matcher(draft.value("100", "a")).matches()
        || (!has(draft, Set.of("245")) && !draft.value("200", "a").isBlank())) {
      return true;
    }
    if (has(draft, ONLY_MARC_21)) {
      return false;
    }
    String leader = draft.leader();
    boolean ownLeader = leader.length() > 21 && !leader.startsWith("4500", 20);
    boolean authority = leader.startsWith("x", 6) || leader.startsWith("y", 6);
    return has(draft, ONLY_UNIMARC)
        || draft.value("003", RawRecord.NO_CODE).contains("://")
        || (!has(draft, Set.of("100", "110", "111", "130", "150", "151", "852"))
            && (expected || (ownLeader && authority)));
  }

  private static boolean has(RawRecord draft, Set<String> tags) {
    return draft.fields().stream().anyMatch(field -> tags.contains(field.tag()));
  }
}
