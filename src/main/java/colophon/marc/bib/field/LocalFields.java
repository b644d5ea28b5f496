package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.role.RoleClues;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a library's own rules say about one record, besides their mapping rows.
 *
 * @param items the fields that hold its items
 * @param recordNumber its number in the library's system; empty if the rules name none
 * @param roleClues words of its own in statements of responsibility
 * @param workEvidence gives the record as it is read when its work is looked for
 */
public record LocalFields(
    List<ItemField> items,
    String recordNumber,
    List<RoleClues.Clue> roleClues,
    UnaryOperator<MarcRecord> workEvidence) {
  public static final LocalFields NONE =
      new LocalFields(List.of(), "", List.of(), UnaryOperator.identity());

  public Optional<ItemField> itemField(DataField field) {
    for (ItemField item : items) {
      if (item.selector().selects(field)) {
        return Optional.of(item);
      }
    }
    return Optional.empty();
  }
}
