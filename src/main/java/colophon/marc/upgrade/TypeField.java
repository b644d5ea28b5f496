package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The three fields that say what kind of thing a resource is. */
enum TypeField {
  CONTENT("336", "rdacontent"),
  MEDIA("337", "rdamedia"),
  CARRIER("338", "rdacarrier");

  private static final Map<String, List<String>> TERMS =
      Bundled.rows("marc/upgrade/type-terms.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0) + row.get(1), row -> row));

  /** Every field that the upgrade can add, by its tag and code. Built on first use. */
  private static final class Made {
    static final Map<String, DataField> ENGLISH = makeAll(new UpgradePhrases("eng"));
    static final Map<String, DataField> HUNGARIAN = makeAll(new UpgradePhrases("hun"));
  }

  private final String tag;
  private final String vocabulary;

  TypeField(String tag, String vocabulary) {
    this.tag = tag;
    this.vocabulary = vocabulary;
  }

  boolean isIn(MarcRecord record) {
    return record.has(tag);
  }

  /** The codes that the record's own fields give, in $b or by their terms. */
  List<String> codesIn(MarcRecord record) {
    if (!isIn(record)) {
      return List.of();
    }
    Values values = Values.standard();
    Stream<String> byTerm =
        record.values(tag, 'a').stream()
            .flatMap(term -> values.find(element(), term).flatMap(values::marcCode).stream());
    return Stream.concat(record.values(tag, 'b').stream(), byTerm).distinct().toList();
  }

  DataField with(String code, UpgradePhrases wording) {
    return Objects.requireNonNull(
        (wording.isHungarian() ? Made.HUNGARIAN : Made.ENGLISH).get(tag + code),
        () -> "no term for " + tag + " $b" + code);
  }

  private static Map<String, DataField> makeAll(UpgradePhrases wording) {
    Map<String, DataField> fields = new HashMap<>();
    for (TypeField type : values()) {
      Values.standard().valuesOf(type.element()).stream()
          .flatMap(value -> Values.standard().marcCode(value).stream())
          .forEach(code -> fields.put(type.tag + code, type.make(code, wording)));
      TERMS.values().stream()
          .filter(row -> row.get(0).equals(type.tag))
          .forEach(row -> fields.put(type.tag + row.get(1), type.make(row.get(1), wording)));
    }
    return Map.copyOf(fields);
  }

  private DataField make(String code, UpgradePhrases wording) {
    return new DataField(
        tag,
        ' ',
        ' ',
        List.of(
            new Subfield('a', term(code, wording)),
            new Subfield('b', code),
            new Subfield('2', vocabulary)));
  }

  private String term(String code, UpgradePhrases wording) {
    List<String> row = TERMS.get(tag + code);
    if (row != null) {
      return wording.choose(row.get(2), row.get(3));
    }
    Values values = Values.standard();
    return values
        .byMarcCode(element(), code)
        .flatMap(value -> values.label(value, wording.choose("en", "hu")))
        .orElseThrow(() -> new IllegalStateException("no term for " + tag + " $b" + code));
  }

  private Node element() {
    return switch (this) {
      case CONTENT -> Isbdm.categoryOfEmbodiedContent;
      case MEDIA -> Isbdm.mediaType;
      case CARRIER -> Isbdm.categoryOfCarrier;
    };
  }
}
