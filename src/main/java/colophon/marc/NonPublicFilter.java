package colophon.marc;

import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Takes out what {@code non-public.tsv} lists, so that no route can publish it. */
public final class NonPublicFilter {
  private static final String PARALLEL_SCRIPT = "880";

  private record Rule(String records, String tag, String what) {
    boolean appliesTo(MarcRecord record, Dialect dialect) {
      if (dialect == Dialect.UNIMARC || records.startsWith(MarcRecord.UNIMARC)) {
        return dialect == Dialect.UNIMARC
            && (records.equals(MarcRecord.UNIMARC)
                || (records.equals("unimarc authority") && dialect.isAuthority(record)));
      }
      return records.equals("all") || records.equals("authority") == record.isAuthority();
    }

    DataField applyTo(DataField field) {
      if (what.startsWith("$")) {
        if (what.length() == 2) {
          return without(field, what.substring(1));
        }
        boolean marked = field.values(what.charAt(1)).contains(what.substring("$x=".length()));
        return marked ? field.withSubfields(List.of()) : field;
      }
      boolean whole = what.equals("field") || what.equals("ind1=" + field.indicator1());
      return whole ? field.withSubfields(List.of()) : field;
    }
  }

  private static final Map<String, List<Rule>> RULES =
      Bundled.rows("marc/non-public.tsv").stream()
          .map(row -> new Rule(row.get(0), row.get(1), row.get(2)))
          .collect(Collectors.groupingBy(Rule::tag));

  private NonPublicFilter() {}

  public static MarcRecord removeFrom(MarcRecord marc21) {
    return removeFrom(marc21, Dialect.MARC21);
  }

  public static MarcRecord removeFrom(MarcRecord record, Dialect dialect) {
    return removeFrom(
        record,
        field -> {
          DataField rest = field;
          for (Rule rule : RULES.getOrDefault(field.tag(), List.of())) {
            rest = rule.appliesTo(record, dialect) ? rule.applyTo(rest) : rest;
          }
          return rest;
        });
  }

  /** The field without these subfields. It has none at all if only its links would be left. */
  public static DataField without(DataField field, String codes) {
    DataField rest = field.without(codes);
    return rest.without("68").subfields().isEmpty() ? field.withSubfields(List.of()) : rest;
  }

  /** Keeps what the filter leaves of each field. It sees an 880 under its partner's tag. */
  public static MarcRecord removeFrom(MarcRecord record, UnaryOperator<DataField> filter) {
    List<DataField> kept = new ArrayList<>(record.dataFields().size());
    Set<String> removedLinks = new HashSet<>();
    for (DataField field : record.dataFields()) {
      boolean parallel = field.tag().equals(PARALLEL_SCRIPT);
      String tag = parallel ? prefix(field.value('6'), 3) : field.tag();
      DataField rest = filter.apply(field);
      if (parallel && tag.matches("[0-9A-Z]{3}")) {
        rest = filter.apply(rest.withTag(tag)).withTag(PARALLEL_SCRIPT);
      }
      if (rest.subfields().isEmpty() && !parallel && field.value('6').startsWith(PARALLEL_SCRIPT)) {
        removedLinks.add(tag + prefix(field.value('6'), 6).substring(3));
      }
      kept.add(rest);
    }
    // An 880 goes with its partner even if its own privacy indicator was left blank.
    kept.removeIf(
        field ->
            field.tag().equals(PARALLEL_SCRIPT)
                && removedLinks.contains(prefix(field.value('6'), 6)));
    return record.withDataFields(kept);
  }

  private static String prefix(String text, int length) {
    return text.substring(0, Math.min(length, text.length()));
  }
}
