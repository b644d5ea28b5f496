package colophon.marc.local;

import colophon.marc.bib.ItemFinder;
import colophon.marc.bib.MappingRow;
import colophon.marc.bib.MappingRule;
import colophon.marc.bib.field.FieldSelector;
import colophon.marc.bib.field.ItemField;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Bundled;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks the rows that hold for one source, and makes a {@link RuleSet} of the sound ones. */
final class RuleCompiler {
  static final String SOURCE = "source";

  private static final String HIDE = "hide";
  private static final String RECORD_NUMBER = "record-number";
  private static final Map<String, List<String>> ITEM_RULES =
      Bundled.rows("marc/local/item-rules.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(List::getFirst, row -> row));
  private static final Map<String, BiConsumer<RuleCompiler, RuleRow>> OTHER_RULES =
      Map.of(
          HIDE,
          RuleCompiler::hide,
          "hide-if",
          (rules, row) -> rules.hidden.hideFieldIf(rules.conditions(row, true)),
          "hide-record-if",
          (rules, row) -> rules.hidden.hideRecordIf(rules.conditions(row, false)),
          "ignore",
          RuleCompiler::ignore,
          RECORD_NUMBER,
          RuleCompiler::recordNumber,
          "like",
          RuleCompiler::like,
          "role",
          (rules, row) -> rules.words.addRoleTerms(row),
          "clue",
          (rules, row) -> rules.words.addClues(row),
          SOURCE,
          (rules, row) -> {});

  private final HiddenFields hidden = new HiddenFields();
  private final LocalWords words = new LocalWords();
  private final LocalMappingRows mapping = new LocalMappingRows();
  private final Map<FieldSelector, Map<ItemField.Part, String>> items = new LinkedHashMap<>();
  private final Map<FieldSelector, String> retagged = new LinkedHashMap<>();
  private final List<SubfieldPattern> numbers = new ArrayList<>();

  private RuleCompiler() {}

  static boolean isRule(String name) {
    return names().contains(RuleRow.normalName(name));
  }

  static RuleSet compile(List<RuleRow> rows, Consumer<Problem> problems) {
    RuleCompiler compiler = new RuleCompiler();
    // The other rows are checked against what is hidden, and need to know the fields of items.
    Comparator<RuleRow> order =
        Comparator.comparing((RuleRow row) -> !row.rule().equals(HIDE))
            .thenComparing(row -> !namesItemPart(row));
    for (RuleRow row : rows.stream().sorted(order).toList()) {
      try {
        compiler.add(row);
      } catch (BadRuleException e) {
        problems.accept(e.at(row.place()));
      }
    }
    List<ItemField> itemFields = new ArrayList<>();
    compiler.items.forEach(
        (field, parts) -> itemFields.add(new ItemField(field, Map.copyOf(parts))));
    return new RuleSet(
        compiler.hidden,
        compiler.numbers,
        compiler.retagged,
        itemFields,
        compiler.mapping,
        compiler.words);
  }

  private static boolean namesItemPart(RuleRow row) {
    return !MappingTables.cell(ITEM_RULES.getOrDefault(row.rule(), List.of()), 1).isEmpty();
  }

  private void add(RuleRow row) {
    List<String> itemRule = ITEM_RULES.get(row.rule());
    BiConsumer<RuleCompiler, RuleRow> other = OTHER_RULES.get(row.rule());
    if (itemRule != null) {
      itemPart(row, itemRule);
    } else if (other != null) {
      other.accept(this, row);
    } else if (isRule(row.rule())) {
      mappingRow(row);
    } else {
      throw unknown(row);
    }
  }

  private void hide(RuleRow row) {
    row.useOnly(RuleColumn.FIELD, RuleColumn.SUBFIELDS);
    String codes = row.subfields();
    for (FieldSelector field : row.fields()) {
      if (field.tag().equals("245") && (codes.isEmpty() || codes.contains("a"))) {
        throw new BadRuleException("The title (245 $a) cannot be hidden: a record needs one.");
      }
    }
    row.fields().forEach(field -> hidden.hide(field, codes, row.place()));
  }

  /** A field is tested before its subfields are hidden, but after the non-public notes are gone. */
  private List<SubfieldPattern> conditions(RuleRow row, boolean hidesField) {
    row.useOnly(RuleColumn.FIELD, RuleColumn.SUBFIELDS, RuleColumn.PATTERN);
    String codes = row.requiredSubfields();
    List<SubfieldPattern> conditions = new ArrayList<>();
    for (FieldSelector field : row.fields()) {
      if (hidesField && field.tag().equals("245")) {
        throw new BadRuleException("The title (245) cannot be hidden. Use hide-record-if.");
      }
      HiddenFields.requirePublic(field, codes);
      conditions.add(new SubfieldPattern(field, codes, row.pattern()));
    }
    return conditions;
  }

  private void ignore(RuleRow row) {
    row.useOnly(RuleColumn.FIELD, RuleColumn.SUBFIELDS);
    String codes = row.subfields();
    row.fields().forEach(field -> mapping.ignore(field, codes));
  }

  private void recordNumber(RuleRow row) {
    row.useOnly(RuleColumn.FIELD, RuleColumn.SUBFIELDS, RuleColumn.PATTERN);
    for (FieldSelector field : row.anyFields()) {
      String code = row.subfields();
      if (code.length() != (field.tag().startsWith("00") ? 0 : 1)) {
        throw new BadRuleException(
            "The record number is in one subfield of a data field, or is a whole control field.");
      }
      hidden.requireKept(field, code);
      numbers.add(new SubfieldPattern(field, code, row.pattern()));
    }
  }

  private void like(RuleRow row) {
    row.useOnly(RuleColumn.FIELD, RuleColumn.MEANS);
    List<String> standard = row.tags(RuleColumn.MEANS);
    if (standard.size() > 1 || MappingRow.of(standard.getFirst()).isEmpty()) {
      throw new BadRuleException(
          "'%s' is not one field that Colophon maps, such as 500 or 650.",
          row.cell(RuleColumn.MEANS));
    }
    for (FieldSelector field : row.fields()) {
      hidden.requireKept(field, "");
      if (retagged.putIfAbsent(field, standard.getFirst()) != null) {
        throw new BadRuleException(
            "An earlier row already says what field %s is like.", field.tag());
      }
    }
  }

  private void itemPart(RuleRow row, List<String> rule) {
    row.useOnly(RuleColumn.FIELD, RuleColumn.SUBFIELDS);
    String codes = row.requiredSubfields();
    for (FieldSelector field : row.fields()) {
      hidden.requireKept(field, codes);
      if (items.keySet().stream()
          .anyMatch(other -> !other.equals(field) && other.overlaps(field))) {
        throw new BadRuleException(
            "The rows for the items in field %s must all have the same indicators.", field.tag());
      }
      if (namesItemPart(row)) {
        Map<ItemField.Part, String> parts =
            items.computeIfAbsent(field, added -> new EnumMap<>(ItemField.Part.class));
        if (parts.putIfAbsent(MappingTables.constant(ItemField.Part.class, rule.get(1)), codes)
            != null) {
          throw new BadRuleException(
              "An earlier row already gives the %s of field %s. List all its subfields in one row.",
              row.rule(), field.tag());
        }
        mapping.ignore(field, "");
      } else if (!holdsItems(field)) {
        throw new BadRuleException(
            "No row makes field %s an item. Add its barcode, item-number, location or call-number.",
            field.tag());
      }
    }
    if (!rule.get(2).isEmpty()) {
      Map<RuleColumn, String> cells = new EnumMap<>(row.cells());
      cells.put(RuleColumn.RULE, rule.get(2));
      cells.put(RuleColumn.ON, "item");
      cells.put(RuleColumn.PROPERTY, rule.get(3));
      cells.put(RuleColumn.DETAIL, rule.get(4));
      mappingRow(new RuleRow(row.place(), cells));
    }
  }

  private void mappingRow(RuleRow row) {
    for (FieldSelector field : row.fields()) {
      hidden.requireKept(field, row.requiredSubfields());

      mapping.add(
          field,
          MappingRowParser.parse(row, field, holdsItems(field)),
          row.cell(RuleColumn.ON).isEmpty());
    }
  }

  private boolean holdsItems(FieldSelector field) {
    return items.keySet().stream().anyMatch(field::overlaps) || ItemFinder.isItemTag(field.tag());
  }

  private static BadRuleException unknown(RuleRow row) {
    String written = row.cell(RuleColumn.RULE);
    if (written.isEmpty()) {
      return new BadRuleException("The column 'rule' is empty.");
    }
    if (row.cells().size() == 1 && written.matches(".*[\\s,;].*")) {
      return new BadRuleException(
          "There is no rule '%s'. Separate the cells as in the header line, and not with spaces.",
          written);
    }
    return new BadRuleException(
        "There is no rule '%s'. The rules are %s.", written, String.join(", ", names()));
  }

  private static Set<String> names() {
    Set<String> names = new TreeSet<>(ITEM_RULES.keySet());
    names.addAll(OTHER_RULES.keySet());
    Stream.of(MappingRule.values()).forEach(rule -> names.add(RuleRow.normalName(rule.name())));
    return names;
  }
}
