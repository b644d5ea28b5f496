package colophon.marc;

import colophon.model.IdentityKind;
import colophon.model.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * What makes a record the same one in a later load. Record IRIs depend on it, so a stored record
 * keeps the identity that it was given.
 */
public final class RecordIdentity {
  private RecordIdentity() {}

  /** The 003 and 001, else Koha's number, else the first 035, else the content. */
  public static String of(MarcRecord record) {
    return byNumber(record).orElseGet(() -> byContent(record));
  }

  /**
   * The identity that the record's numbers give it. Many systems count authority, holdings and
   * bibliographic records separately, each from 1, so the first two are marked as such.
   */
  public static Optional<String> byNumber(MarcRecord record) {
    String file = fileOf(record);
    if (!record.controlNumber().isEmpty()) {
      String agency = record.control("003").value().strip();
      return Optional.of(
          file
              + IdentityKind.CONTROL_NUMBER.of(
                  (agency.isEmpty() ? "" : "(" + agency + ")") + record.controlNumber()));
    }
    return kohaNumber(record)
        .map(IdentityKind.LOCAL_NUMBER::of)
        .or(
            () ->
                record.values("035", 'a').stream()
                    .filter(number -> !number.isBlank())
                    .findFirst()
                    .map(number -> file + IdentityKind.SYSTEM_NUMBER.of(number.strip())));
  }

  /**
   * The record with its type and its numbers where MARC 21 has them, for the methods above. In
   * UNIMARC the 003 is an address and no agency, and Koha has its number in 090 $9.
   */
  public static MarcRecord numberedAsMarc21(MarcRecord record, Dialect dialect) {
    if (dialect != Dialect.UNIMARC) {
      return record;
    }
    List<DataField> fields = new ArrayList<>(record.dataFields());
    fields.replaceAll(
        field ->
            field.tag().equals("090") && field.has('9') && field.without("9a").subfields().isEmpty()
                ? new DataField("999", ' ', ' ', List.of(new Subfield('c', field.value('9'))))
                : field);
    return new MarcRecord(
        "00000" + record.status() + (dialect.isAuthority(record) ? 'z' : 'a') + record.level(),
        record.controlFields().stream().filter(field -> !field.tag().equals("003")).toList(),
        fields);
  }

  /** Koha's 999 has only $c and $d. In Symphony's, which has more, $c is the number of a copy. */
  private static Optional<String> kohaNumber(MarcRecord record) {
    List<String> numbers =
        record.fields("999").stream()
            .filter(field -> field.without("cd").subfields().isEmpty())
            .map(field -> field.value('c'))
            .filter(StringUtils::isNumeric)
            .distinct()
            .toList();
    return numbers.size() == 1 && fileOf(record).isEmpty()
        ? Optional.of(numbers.getFirst())
        : Optional.empty();
  }

  /** The words before a number that say which kind of record it counts. */
  public static String fileOf(MarcRecord record) {
    if (record.isHoldings()) {
      return "holdings ";
    }
    return record.isAuthority() ? "authority " : "";
  }

  /** Leaves out the status and the time stamp, which change when the description does not. */
  private static String byContent(MarcRecord record) {
    List<ControlField> lasting =
        record.controlFields().stream().filter(field -> !field.tag().equals("005")).toList();
    String leader = "00000n" + record.type() + record.level();
    return IdentityKind.CONTENT.of(
        Ids.of(new MarcRecord(leader, lasting, record.dataFields()).content()));
  }
}
