package colophon.marc.authority;

import colophon.cluster.key.Languages;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ref;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.DCTerms;

/** What the leader, 005, 008 and 041 say of a heading and of its record. */
record CodedDataMapper(AuthorityContext authority) {
  private static final DateTimeFormatter TRANSACTION =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  /** A row of {@code coded-data.tsv}. */
  private record Code(
      String field, int position, String codes, boolean ofRecord, Node property, Node value) {
    static Code of(List<String> row) {
      String value = row.get(5);
      return new Code(
          row.get(0),
          Integer.parseInt(row.get(1)),
          row.get(2),
          row.get(3).equals("record"),
          AuthorityTables.term(row.get(4)),
          value.startsWith("col:")
              ? AuthorityTables.term(value)
              : NodeFactory.createLiteralString(value));
    }

    boolean isIn(MarcRecord record) {
      char code =
          field.equals("LDR")
              ? record.leader().charAt(position)
              : record.control(field).at(position);
      return codes.indexOf(code) >= 0;
    }
  }

  private static final List<Code> CODES =
      Bundled.rows("marc/authority/coded-data.tsv").stream().map(Code::of).toList();

  /** The language of the heading: that in 041 $a, or else the language of cataloguing. */
  static String languageOf(MarcRecord record) {
    return language(record.value("041", 'a'))
        .or(() -> Languages.normalize(record.value("040", 'b')))
        .orElse("");
  }

  void addTo(Ref heading, Ref record) {
    Description.Builder description = authority.description();
    for (Code code : CODES) {
      if (code.isIn(authority.record())) {
        description.add(code.ofRecord() ? record : heading, code.property(), code.value());
      }
    }
    modified().ifPresent(time -> description.add(record, DCTerms.modified.asNode(), time));
    // HUNMARC's 041 says who made the heading.
    for (DataField field : authority.record().fields("041")) {
      List<String> details =
          field.without("268").subfields().stream()
              .filter(subfield -> subfield.code() != 'a' || language(subfield.value()).isEmpty())
              .map(subfield -> subfield.value().strip())
              .toList();
      description.text(record, Col.term("creatorDetails"), String.join(", ", details));
    }
  }

  private Optional<Node> modified() {
    try {
      String digits = authority.record().control("005").value().strip().split("\\.", 2)[0];
      String time =
          LocalDateTime.parse(digits, TRANSACTION).format(DateTimeFormatter.ISO_DATE_TIME);
      return Optional.of(NodeFactory.createLiteralDT(time, XSDDatatype.XSDdateTime));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> language(String text) {
    return Optional.of(text.strip())
        .filter(code -> code.length() == 3 && code.equals(code.toLowerCase(Locale.ROOT)))
        .flatMap(Languages::normalize)
        .filter(code -> !Languages.nameOf(code).equals(code));
  }
}
