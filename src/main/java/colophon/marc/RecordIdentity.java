package colophon.marc;

import colophon.model.Ids;
import java.util.List;
import java.util.Optional;

/** What makes a record the same one in a later load. Record IRIs depend on it: never change it. */
public final class RecordIdentity {
  private RecordIdentity() {}

  /** The 003 and 001, else the first 035, else the content. */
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
          file + "001 " + (agency.isEmpty() ? "" : "(" + agency + ")") + record.controlNumber());
    }
    return record.values("035", 'a').stream()
        .filter(number -> !number.isBlank())
        .findFirst()
        .map(number -> file + "035 " + number.strip());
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
    return "content " + Ids.of(new MarcRecord(leader, lasting, record.dataFields()).content());
  }
}
