package colophon.input;

import colophon.marc.MarcRecord;
import colophon.marc.RecordIdentity;
import colophon.marc.local.RuleSet;
import colophon.model.IdentityKind;
import colophon.model.SourceRecord;
import java.util.Optional;

/** Decides what a store keeps of a MARC record under a library's rules, and by what identity. */
final class RecordAdmission {
  private RecordAdmission() {}

  static SourceRecord admit(SourceRecord given, RuleSet rules) {
    boolean numberedBefore = IdentityKind.NAMED_FIELD.made(given.identity());
    if (!rules.affectStorage() && !numberedBefore) {
      return given;
    }
    MarcRecord record = MarcRecord.of(given);
    SourceRecord kept = withContent(given, rules.withoutHidden(record).content());
    Optional<String> numbered =
        rules
            .numberOf(MarcRecord.of(kept))
            .map(number -> IdentityKind.NAMED_FIELD.of(RecordIdentity.fileOf(record) + number));
    if (numbered.isPresent()) {
      kept = withIdentity(kept, numbered.get());
    } else if (numberedBefore
        || (IdentityKind.CONTENT.made(given.identity()) && !kept.equals(given))) {
      kept = withIdentity(kept, MarcUnits.presentIdentity(kept));
    }
    return rules.hideWhole(record) ? withContent(kept, "") : kept;
  }

  /** The mark that a store has given the second record with a number stays. */
  private static SourceRecord withIdentity(SourceRecord record, String identity) {
    boolean marked =
        record.identity().startsWith(identity + " #")
            || record.identity().startsWith(identity + " ~");
    return marked ? record : record.withIdentity(identity);
  }

  private static SourceRecord withContent(SourceRecord record, String content) {
    return new SourceRecord(record.source(), record.identity(), record.format(), content);
  }
}
