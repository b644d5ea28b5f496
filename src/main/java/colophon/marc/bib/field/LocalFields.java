package colophon.marc.bib.field;

import colophon.marc.DataField;
import java.util.List;
import java.util.Optional;

/**
 * What a library's own rules say about one record, besides their mapping rows.
 *
 * @param items the fields that hold its items
 * @param recordNumber its number in the library's system; empty if the rules name none
 */
public record LocalFields(List<ItemField> items, String recordNumber) {
  public static final LocalFields NONE = new LocalFields(List.of(), "");

  public Optional<ItemField> itemField(DataField field) {
    return items.stream().filter(item -> item.selector().selects(field)).findFirst();
  }
}
