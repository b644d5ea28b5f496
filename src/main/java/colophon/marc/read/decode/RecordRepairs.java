package colophon.marc.read.decode;

import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns a decoded {@link RawRecord} into a MARC record, and refuses the kinds that must not be
 * mapped.
 */
public final class RecordRepairs {
  /** With the obsolete b, h and n, and HUNMARC's l for electronic documents. */
  private static final String KNOWN_TYPES = "acdefgijkmoprtuvxyzbhnl";

  private static final Map<Character, String> OTHER_FORMATS =
      Map.of(
          'w', "classification",
          'q', "community information");

  private static final String UNIMARC_TYPES = "abcdefgijklmrxyz";

  /** The 100 of a UNIMARC authority record has a status and a language after its date. */
  private static final Pattern AUTHORITY_100 = Pattern.compile("\\d{8}[acx][a-z]{3}.*");

  private static final Pattern LEADER_WITHOUT_LENGTH = Pattern.compile("[a-z]{3}[ a]{2}22.*");
  private static final int LEADER_LENGTH = 24;

  private RecordRepairs() {}

  /** The record as far as it is legible, even if it is refused. */
  public static MarcRecord repair(RawRecord draft, Dialect dialect) {
    MisencodedText.repair(draft);
    FieldRepairs fields = new FieldRepairs(draft, dialect);
    MarcRecord record = new MarcRecord(leader(draft), fields.controlFields(), fields.dataFields());
    if (dialect == Dialect.UNIMARC
        && !record.has("200")
        && record.field("170", "171", "252").isPresent()) {
      draft.refuse(
          "record-type",
          "This is a UNIMARC holdings record. Copies are read only from the bibliographic record's 995, 930 or 852.");
    } else if (dialect != Dialect.UNIMARC && OTHER_FORMATS.containsKey(record.type())) {
      draft.refuse(
          "record-type",
          ("This is a MARC %s record (leader/06 is '%s'). Only bibliographic, holdings and authority"
                  + " records are read.")
              .formatted(OTHER_FORMATS.get(record.type()), record.type()));
    } else if (record.dataFields().isEmpty() && record.status() != 'd') {
      draft.refuse("empty-record", "The record has no data fields.");
    } else if (record.controls("001").stream().distinct().count() > 1
        && !record.hasLinkInFirst001()) {
      draft.warn("repeated-field", "Field 001 is repeated. The first identifies the record.");
    }
    if (dialect == Dialect.MARC21 && looksLikeHunmarc(record)) {
      draft.warn(
          "dialect",
          "The record has HUNMARC's subfields (245 $e, or a forename in $j). If it is HUNMARC, use --dialect hunmarc.");
    }
    if (draft.isRefused()) {
      return record;
    }
    MarcRecord typed = withType(record, draft, dialect == Dialect.UNIMARC);
    return dialect == Dialect.UNIMARC ? typed : withOneTitle(typed, draft);
  }

  private static String leader(RawRecord draft) {
    String written = draft.leader();
    if (written.length() != LEADER_LENGTH) {
      written = written.strip();
      written = LEADER_WITHOUT_LENGTH.matcher(written).matches() ? "00000" + written : written;
    }
    if (!written.isEmpty() && (written.length() < 20 || written.length() > LEADER_LENGTH)) {
      draft.warn(
          "bad-leader", "The leader " + RawRecord.quote(written) + " is not 24 characters long.");
    }
    // Position 17 can be one of OCLC's capital letters.
    int coded = Math.min(written.length(), 9);
    return FieldRepairs.withBlanks(
            written.substring(0, coded).toLowerCase(Locale.ROOT) + written.substring(coded))
        .replace('-', ' ');
  }

  /** In MARC 21, $j qualifies an attribution, and follows a name that is complete in $a. */
  private static boolean looksLikeHunmarc(MarcRecord record) {
    return !record.value("245", 'e').isEmpty()
        || record.fields("100", "700").stream()
            .anyMatch(
                name ->
                    name.indicator1() == '1' && name.has('j') && !name.value('a').contains(", "));
  }

  private static MarcRecord withType(MarcRecord record, RawRecord draft, boolean unimarc) {
    if ((unimarc ? UNIMARC_TYPES : KNOWN_TYPES).indexOf(record.type()) >= 0) {
      return record;
    }
    boolean heading =
        unimarc
            ? record.has("152") || AUTHORITY_100.matcher(record.value("100", 'a')).matches()
            : record.field("245", "260", "264", "300").isEmpty()
                && record.dataFields().stream().anyMatch(field -> field.tag().startsWith("1"));
    draft.warn(
        "bad-leader",
        (draft.leader().isBlank()
                ? "The record has no leader."
                : "Leader/06 is '" + record.type() + "', which is no type of record.")
            + (heading ? " It was read as an authority record." : " It was read as text."));
    char[] leader = record.leader().toCharArray();
    leader[5] = leader[5] == ' ' ? 'n' : leader[5];
    leader[6] = heading ? (unimarc ? 'x' : 'z') : 'a';
    leader[7] = leader[7] == ' ' && !heading ? 'm' : leader[7];
    return new MarcRecord(new String(leader), record.controlFields(), record.dataFields());
  }

  /** Some catalogues repeat the title in each script or reading. */
  private static MarcRecord withOneTitle(MarcRecord record, RawRecord draft) {
    if (record.fields("245").size() < 2) {
      return record;
    }
    draft.warn(
        "repeated-field",
        "Field 245 is repeated. The first is the title; the others were read as variants in 246.");
    List<DataField> fields = new ArrayList<>();
    Set<DataField> titles = new HashSet<>();
    for (DataField field : record.dataFields()) {
      if (!field.tag().equals("245")) {
        fields.add(field);
      } else if (!titles.contains(field)) {
        fields.add(titles.isEmpty() ? field : field.withTag("246").withIndicators('3', ' '));
        titles.add(field);
      }
    }
    return record.withDataFields(fields);
  }
}
