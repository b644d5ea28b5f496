package colophon.marc.local;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.marc.bib.BibliographicMapper;
import colophon.marc.bib.field.FieldSelector;
import colophon.marc.bib.field.ItemField;
import colophon.marc.bib.field.LocalFields;
import colophon.marc.holdings.HoldingsMapper;
import colophon.model.Description;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rules that hold for the records of one source. It does not change once it is compiled. */
public final class RuleSet {
  private final HiddenFields hidden;
  private final List<SubfieldPattern> numbers;
  private final Map<FieldSelector, String> retagged;
  private final List<ItemField> items;
  private final LocalMappingRows mapping;
  private final LocalWords words;

  RuleSet(
      HiddenFields hidden,
      List<SubfieldPattern> numbers,
      Map<FieldSelector, String> retagged,
      List<ItemField> items,
      LocalMappingRows mapping,
      LocalWords words) {
    this.hidden = hidden;
    this.numbers = numbers;
    this.retagged = retagged;
    this.items = items;
    this.mapping = mapping;
    this.words = words;
  }

  /** Whether they have a say in what is stored of a record, or under which identity. */
  public boolean affectStorage() {
    return !hidden.isEmpty() || !numbers.isEmpty();
  }

  public boolean isItemField(DataField field) {
    return items.stream().anyMatch(item -> item.selector().selects(field));
  }

  public boolean hideWhole(MarcRecord record) {
    return hidden.hidesWhole(record);
  }

  public MarcRecord withoutHidden(MarcRecord record) {
    return hidden.removeFrom(record);
  }

  /**
   * The number in the first of the named fields that the record has. A holdings record has none,
   * since its copy of such a field may be its bibliographic record's.
   */
  public Optional<String> numberOf(MarcRecord record) {
    if (record.isHoldings()) {
      return Optional.empty();
    }
    for (SubfieldPattern place : numbers) {
      Optional<String> number = place.firstIn(record);
      if (number.isPresent()) {
        return number;
      }
    }
    return Optional.empty();
  }

  /** The record with standard tags and relators in the place of the library's own. */
  public MarcRecord standardize(MarcRecord record) {
    if (retagged.isEmpty() && !words.hasRoleTerms()) {
      return record;
    }
    List<DataField> fields = new ArrayList<>(record.dataFields());
    fields.replaceAll(field -> words.withRelators(retag(field)));
    return record.withDataFields(fields);
  }

  /** Maps a bibliographic or holdings record that has been standardized and upgraded. */
  public Description map(SourceRecord source, MarcRecord record) {
    String number = numbers.isEmpty() ? "" : numberOf(MarcRecord.of(source)).orElse("");
    LocalFields local = new LocalFields(items, number, words.roleClues(), words::asEvidence);
    return record.isHoldings()
        ? HoldingsMapper.map(source, record, local, mapping::ofHoldings)
        : BibliographicMapper.map(source, record, local, mapping::ofBibliographic);
  }

  /** An 880 follows its partner. */
  private DataField retag(DataField field) {
    for (Map.Entry<FieldSelector, String> like : retagged.entrySet()) {
      String tag = like.getKey().tag();
      if (like.getKey().selects(field)) {
        return field.withTag(like.getValue());
      }
      if (field.tag().equals("880")
          && field.value('6').startsWith(tag)
          && like.getKey().selects(field.withTag(tag))) {
        Subfield link =
            new Subfield('6', like.getValue() + field.value('6').substring(tag.length()));
        return field.withSubfields(
            field.subfields().stream().map(each -> each.code() == '6' ? link : each).toList());
      }
    }
    return field;
  }
}
