package colophon.marc.heading;

import colophon.cluster.key.Identifier;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers by which bibliographic records refer to each other. */
final class RecordNumbers {
  private static final Pattern ISSN = Pattern.compile("(?<!\\d)\\d{4}[- ]?\\d{3}[\\dXx](?!\\d)");
  private static final Pattern ISBN = Pattern.compile("(?:97[89])?(\\d{9})[\\dXx](?!\\d)");

  private RecordNumbers() {}

  static List<Identifier> of(MarcRecord record, String source) {
    List<Identifier> numbers = new ArrayList<>();
    if (!record.controlNumber().isEmpty()) {
      numbers.add(Identifier.local(source, record.controlNumber()));
      Identifier.in(record.control("003").value(), record.controlNumber()).ifPresent(numbers::add);
    }
    Identifier.in("dlc", record.value("010", 'a')).ifPresent(numbers::add);
    record.values("035", 'a').forEach(text -> Identifier.parse(text).ifPresent(numbers::add));
    record.values("020", 'a').forEach(text -> isbn(text).ifPresent(numbers::add));
    record.values("022", 'a').forEach(text -> issn(text).ifPresent(numbers::add));
    return numbers.stream().distinct().toList();
  }

  static List<Identifier> linked(DataField link, String source) {
    List<Identifier> numbers = new ArrayList<>();
    link.values('x').forEach(text -> issn(text).ifPresent(numbers::add));
    link.values('z').forEach(text -> isbn(text).ifPresent(numbers::add));
    for (String text : link.values('w')) {
      Identifier.parse(text)
          .or(
              () ->
                  Optional.of(text)
                      .filter(Identifier::isBareNumber)
                      .map(bare -> Identifier.local(source, bare)))
          .ifPresent(numbers::add);
    }
    return numbers;
  }

  static Optional<Identifier> issn(String text) {
    Matcher issn = ISSN.matcher(text);
    return issn.find() ? Identifier.in("issn", issn.group()) : Optional.empty();
  }

  /** Without its check digit, so that the forms of ten and of thirteen digits are equal. */
  static Optional<Identifier> isbn(String text) {
    Matcher isbn = ISBN.matcher(text.replace("-", "").strip());
    return isbn.lookingAt()
        ? Identifier.in(
            "isbn",
            (isbn.group().startsWith("979") && isbn.group().length() > 10 ? "979" : "978")
                + isbn.group(1))
        : Optional.empty();
  }
}
