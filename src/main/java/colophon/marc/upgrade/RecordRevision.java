package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The editable copy of a record that the RDA upgrade's rules change. */
final class RecordRevision {
  private final MarcRecord original;
  private final UpgradePhrases wording;
  private final List<DataField> fields;
  private final Set<WorklistEntry> worklist = new LinkedHashSet<>();
  private String leader;

  RecordRevision(MarcRecord original, Dialect dialect) {
    this.original = original;
    this.wording = UpgradePhrases.of(original, dialect);
    this.fields = new ArrayList<>(original.dataFields());
    this.leader = original.leader();
  }

  /** The record before any rule changed it. */
  MarcRecord original() {
    return original;
  }

  UpgradePhrases wording() {
    return wording;
  }

  /** The fields, to be changed in place. */
  List<DataField> fields() {
    return fields;
  }

  void setType(char type) {
    leader = leader.substring(0, 6) + type + leader.substring(7);
  }

  /** Leader/18 cannot go on saying AACR 2 in an RDA record. It then says only "ISBD". */
  void dropAacr2() {
    if (leader.charAt(18) == 'a') {
      leader = leader.substring(0, 18) + 'i' + leader.substring(19);
    }
  }

  /** Puts the field after those with lower tags, wherever a system has put its local ones. */
  void insert(DataField field) {
    int at = fields.size();
    while (at > 0 && fields.get(at - 1).tag().compareTo(field.tag()) > 0) {
      at--;
    }
    fields.add(at, field);
  }

  void leaveToPerson(String field, String rule, String text, String advice) {
    worklist.add(new WorklistEntry(field, rule, text, advice));
  }

  List<WorklistEntry> worklist() {
    return List.copyOf(worklist);
  }

  MarcRecord result() {
    return new MarcRecord(leader, original.controlFields(), fields);
  }

  /** The field's tag or, for a parallel-script 880, that of the field that it stands for. */
  static String role(DataField field) {
    return field.tag().equals("880") && field.value('6').length() >= 3
        ? field.value('6').substring(0, 3)
        : field.tag();
  }
}
