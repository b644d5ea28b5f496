package colophon.marc.local;

import colophon.marc.ControlField;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.FieldSelector;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Some subfields of a field, and what they must contain. Without a pattern any text will do. */
record SubfieldPattern(FieldSelector field, String codes, Optional<Pattern> pattern) {
  boolean isIn(DataField candidate) {
    return field.selects(candidate)
        && candidate.values(codes).stream()
            .anyMatch(value -> pattern.map(it -> it.matcher(value.strip()).find()).orElse(true));
  }

  /** The first value that fits. If the pattern has a group, only that is kept. */
  Optional<String> firstIn(MarcRecord record) {
    return Stream.concat(
            record.controls(field.tag()).stream().map(ControlField::value),
            record.fields(field.tag()).stream()
                .filter(field::selects)
                .flatMap(each -> each.values(codes).stream()))
        .map(value -> kept(value.strip()))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private String kept(String value) {
    if (pattern.isEmpty()) {
      return value;
    }
    Matcher match = pattern.get().matcher(value);
    if (!match.find()) {
      return "";
    }
    return match.groupCount() == 0 ? value : Objects.toString(match.group(1), "");
  }
}
