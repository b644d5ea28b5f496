package colophon.marc.bib.field;

import colophon.marc.DataField;

/** The fields with one tag whose indicators two cells {@link MappingTables#admits admit}. */
public record FieldSelector(String tag, String indicator1, String indicator2) {
  public boolean selects(DataField field) {
    return field.tag().equals(tag)
        && MappingTables.admits(indicator1, field.indicator1())
        && MappingTables.admits(indicator2, field.indicator2());
  }
}
