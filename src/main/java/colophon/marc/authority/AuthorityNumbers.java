package colophon.marc.authority;

import colophon.cluster.key.Identifier;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** The numbers by which the $0 or $1 of another record can point to an authority record. */
record AuthorityNumbers(AuthorityContext authority) {
  /** Those that only a copy of the same record shares: its own number, and its LCCN. */
  List<Identifier> own() {
    MarcRecord record = authority.record();
    List<Identifier> numbers = new ArrayList<>();
    Identifier.in(record.control("003").value(), record.controlNumber()).ifPresent(numbers::add);
    Identifier.in("dlc", record.value("010", 'a')).ifPresent(numbers::add);
    return numbers;
  }

  /** The rest. They draw headings in, but two records that share one stay two. */
  List<Key> aliases() {
    MarcRecord record = authority.record();
    List<Identifier> numbers = new ArrayList<>();
    String number = record.controlNumber();
    if (!number.isEmpty()) {
      numbers.add(Identifier.local(authority.source(), number));
      numbers.add(Identifier.beside(authority.heading().text(), number));
      if (record.control("003").value().isBlank()) {
        Identifier.in(record.value("040", 'a'), number).ifPresent(numbers::add);
      }
    }
    record.values("035", 'a').forEach(text -> Identifier.parse(text).ifPresent(numbers::add));
    for (DataField field : record.fields("024")) {
      for (String text : field.values("a01")) {
        Identifier.parse(text)
            .or(() -> Identifier.in(field.value('2'), text))
            .ifPresent(numbers::add);
      }
    }
    record.dataFields().stream()
        .filter(
            field ->
                FieldCoverage.isHeading(field, '7')
                    && LinkingEntryMapper.namesTheSameThing(new Heading(field)))
        .flatMap(field -> field.values("01").stream())
        .map(Identifier::parse)
        .flatMap(Optional::stream)
        .forEach(numbers::add);
    return numbers.stream().map(identifier -> identifier.key(Key.Role.ALIAS)).toList();
  }

  /** Adds each number as a nomen of the thing, and each IRI as a link. */
  void addTo(Ref thing, Node link) {
    MarcRecord record = authority.record();
    AuthorityNomens nomens = authority.nomens();
    if (!record.controlNumber().isEmpty()) {
      Ref nomen = nomens.addForeign(thing, Col.identifier, record.controlNumber(), "");
      authority.description().add(nomen, Lrm.hasScheme, nomens.scheme());
      nomens.assign(nomen);
    }
    for (DataField field : record.fields("010", "024", "035")) {
      String scheme = field.tag().equals("010") ? "lccn" : field.value('2');
      for (String text : field.values("a01")) {
        if (!text.isBlank()) {
          nomens.addForeign(thing, Col.identifier, text.strip(), scheme);
          LinkingEntryMapper.iri(text)
              .ifPresent(iri -> authority.description().add(thing, link, iri));
        }
      }
    }
  }
}
