package colophon.marc;

import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        DataField rest = field.without(what.substring(1));
        return rest.without("68").subfields().isEmpty() ? field.withSubfields(List.of()) : rest;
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
    List<DataField> kept = new ArrayList<>(record.dataFields().size());
    Set<String> removedLinks = new HashSet<>();
    for (DataField field : record.dataFields()) {
      boolean parallel = field.tag().equals(PARALLEL_SCRIPT);
      String tag = parallel ? prefix(field.value('6'), 3) : field.tag();
      DataField rest = field;
      for (Rule rule : RULES.getOrDefault(tag, List.of())) {
        rest = rule.appliesTo(record, dialect) ? rule.applyTo(rest) : rest;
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
