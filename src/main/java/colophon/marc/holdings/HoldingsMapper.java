package colophon.marc.holdings;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.EntityDraft;
import colophon.marc.bib.ItemFinder;
import colophon.marc.bib.MappingRow;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.LocalFields;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Bundled;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.vocabulary.FOAF;

/** Turns one holdings record into items. docs/holdings.md gives the rules. */
public final class HoldingsMapper implements MappingRow.Target {
  private static final Node HOLDINGS_FOR = Col.term("holdingsFor");
  private static final Node HOLDINGS = Col.term("holdings");
  private static final Map<String, List<MappingRow>> OWN_ROWS =
      MappingRow.read(Bundled.rows("marc/holdings/fields.tsv"));

  private final Description.Builder description;
  private final RecordFields fields;
  private final ItemFinder items;

  /** What is true of all the items together, and of none alone. */
  private final EntityDraft manifestation = new EntityDraft();

  private HoldingsMapper(SourceRecord source, RecordFields fields) {
    this.description = new Description.Builder(source);
    this.fields = fields;
    this.items = new ItemFinder(fields);
  }

  /**
   * The rows for a tag of a holdings record: its own, or else a bibliographic record's on items.
   */
  public static List<MappingRow> rowsOf(String tag) {
    return OWN_ROWS.getOrDefault(
        tag, MappingRow.of(tag).stream().filter(row -> row.on() == EntityLevel.ITEM).toList());
  }

  /** Maps a record by the rows that the function gives for each of its fields. */
  public static Description map(
      SourceRecord source,
      MarcRecord record,
      LocalFields local,
      Function<DataField, List<MappingRow>> rows) {
    RecordFields fields = new RecordFields(SplitLocations.join(record), local);
    return new HoldingsMapper(source, fields).map(rows);
  }

  @Override
  public Description.Builder description() {
    return description;
  }

  @Override
  public List<EntityDraft> subjects(EntityLevel level, TrackedField field) {
    return level == EntityLevel.ITEM ? items.inHoldings(field) : List.of();
  }

  private Description map(Function<DataField, List<MappingRow>> rows) {
    items.requireOne();
    for (TrackedField field : fields.all()) {
      rows.apply(field.data()).forEach(row -> row.apply(this, field));
    }
    stateHoldings();
    write(BibliographicLink.of(fields, description));
    fields.reportUnused(description);
    return description.build();
  }

  /** A bound volume with a barcode has its own numbering, and not the whole run. */
  private void stateHoldings() {
    List<CodedHoldings.Issues> issues = CodedHoldings.in(fields);
    Map<List<EntityDraft>, Map<HoldingsUnit, List<String>>> runs = new LinkedHashMap<>();
    for (CodedHoldings.Issues each : issues) {
      List<EntityDraft> pieces = items.piecesOf(each.field(), each.unit().pieceTag());
      pieces.forEach(piece -> piece.text(HOLDINGS, each.unit().labelled(each.text())));
      if (pieces.isEmpty()) {
        runs.computeIfAbsent(items.inHoldings(each.field()), unused -> new LinkedHashMap<>())
            .computeIfAbsent(each.unit(), unused -> new ArrayList<>())
            .add(each.text() + each.separator());
      }
    }
    runs.forEach(
        (copies, byUnit) ->
            byUnit.forEach(
                (unit, texts) ->
                    state(copies, unit, StringUtils.stripEnd(String.join(" ", texts), ",;"))));
    for (HoldingsUnit unit : HoldingsUnit.values()) {
      for (TrackedField field : fields.tagged(unit.textTag())) {
        state(items.inHoldings(field), unit, field.data().text("a").strip());
        field.use("a8");
      }
    }
  }

  private void state(List<EntityDraft> copies, HoldingsUnit unit, String text) {
    if (text.isEmpty()) {
      return;
    }
    if (items.areParts(copies)) {
      String shelf = items.shelfOf(copies.getFirst());
      manifestation.text(
          Isbdm.noteOnItemAssociated,
          (shelf.isEmpty() ? "Holdings: " : "Holdings at " + shelf + ": ") + unit.labelled(text));
    } else {
      copies.forEach(copy -> copy.text(HOLDINGS, unit.labelled(text)));
    }
  }

  private void write(BibliographicLink link) {
    List<Ref> written = items.writeHoldings(description, link.number());
    for (Ref item : written) {
      description.text(item, HOLDINGS_FOR, link.number());
    }
    for (Mention sought : link.mentions()) {
      Ref edition = description.mention(sought);
      written.forEach(
          item -> description.add(edition, Isbdm.itemThatExemplifiesManifestation, item));
      manifestation.write(description, edition);
    }
    Ref record = description.describes(written.getFirst(), fields.record().controlNumber());

    written.stream().skip(1).forEach(item -> description.add(record, FOAF.topic.asNode(), item));
  }
}
