package colophon.marc.local;

import colophon.marc.DataField;
import colophon.marc.bib.MappingRow;
import colophon.marc.bib.MappingRule;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.FieldSelector;
import colophon.marc.holdings.HoldingsMapper;
import colophon.model.Lrm;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * A library's mapping rows, laid over Colophon's. One of Colophon's gives way to a row that reads
 * any of the same subfields of the same field.
 */
final class LocalMappingRows {
  /** The rules that need nothing of a bibliographic record. */
  private static final Set<MappingRule> FOR_HOLDINGS =
      EnumSet.of(
          MappingRule.TEXT,
          MappingRule.NOTE,
          MappingRule.EACH,
          MappingRule.FLAG,
          MappingRule.ADDRESS,
          MappingRule.NAME,
          MappingRule.OWNER);

  /** Without codes, it is the whole field. */
  private record Taken(FieldSelector field, String codes) {
    boolean displaces(MappingRow standard, DataField data) {
      return field.selects(data)
          && (codes.isEmpty() || StringUtils.containsAny(standard.subfields(), codes));
    }
  }

  private final Map<String, List<Taken>> taken = new HashMap<>();
  private final Map<String, List<MappingRow>> bibliographic = new HashMap<>();
  private final Map<String, List<MappingRow>> holdings = new HashMap<>();

  void ignore(FieldSelector field, String codes) {
    taken.computeIfAbsent(field.tag(), tag -> new ArrayList<>()).add(new Taken(field, codes));
  }

  /** A note that does not say what it is on is, in a holdings record, on the item. */
  void add(FieldSelector field, MappingRow row, boolean levelImplied) {
    ignore(field, row.subfields());
    bibliographic.computeIfAbsent(field.tag(), tag -> new ArrayList<>()).add(row);
    boolean plainNote = levelImplied && row.property().equals(MappingRowParser.MANIFESTATION_NOTE);
    if (FOR_HOLDINGS.contains(row.rule()) && (plainNote || row.on() == EntityLevel.ITEM)) {
      holdings
          .computeIfAbsent(field.tag(), tag -> new ArrayList<>())
          .add(plainNote ? row.about(EntityLevel.ITEM, Lrm.hasNote) : row);
    }
  }

  List<MappingRow> ofBibliographic(DataField field) {
    return combined(field, MappingRow.of(field.tag()), bibliographic);
  }

  List<MappingRow> ofHoldings(DataField field) {
    return combined(field, HoldingsMapper.rowsOf(field.tag()), holdings);
  }

  private List<MappingRow> combined(
      DataField field, List<MappingRow> standard, Map<String, List<MappingRow>> own) {
    List<Taken> claims = taken.get(field.tag());
    if (claims == null) {
      return standard;
    }
    List<MappingRow> rows = new ArrayList<>(standard);
    rows.removeIf(row -> claims.stream().anyMatch(claim -> claim.displaces(row, field)));
    rows.addAll(own.getOrDefault(field.tag(), List.of()));
    return rows;
  }
}
