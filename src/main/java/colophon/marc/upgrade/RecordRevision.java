package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The editable copy of a record that the RDA upgrade's rules change. */
final class RecordRevision {
  private final MarcRecord original;
  private final UpgradePhrases wording;
  private final List<DataField> fields;
  private final Set<Problem> problems = new LinkedHashSet<>();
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

  /** Puts the field after those with lower tags, wherever a system has put its local ones. */
  void insert(DataField field) {
    int at = fields.size();
    while (at > 0 && fields.get(at - 1).tag().compareTo(field.tag()) > 0) {
      at--;
    }
    fields.add(at, field);
  }

  void leaveToPerson(String rule, String message) {
    problems.add(Problem.warning(rule, message));
  }

  List<Problem> problems() {
    return List.copyOf(problems);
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
