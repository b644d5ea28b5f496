package colophon.desk;

import colophon.cluster.key.Observation;
import colophon.desk.view.CaseView;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.SourceRecord;
import colophon.review.GroupReader;
import colophon.store.Membership;
import colophon.store.Snapshot;
import colophon.web.context.EntityCards;
import colophon.web.context.PageRequest;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;

/** Sums up source records, so that a cataloguer can compare them without opening each. */
final class RecordLines {
  /** Numbers, main entries, titles, edition, imprint, extent and added entries. */
  private static final Pattern TELLING_IN_MARC =
      Pattern.compile("020|041|1..|24[056]|250|26[04]|300|7[0-3].");

  private static final Pattern TELLING_IN_UNIMARC = Pattern.compile("010|101|2[01].|454|500|7..");
  private static final int MOST_FIELDS = 14;

  private final PageRequest page;
  private final Snapshot snapshot;
  private final GroupReader groups;
  private final EntityCards cards;

  RecordLines(PageRequest page, Snapshot snapshot, EntityCards cards) {
    this.page = page;
    this.snapshot = snapshot;
    this.groups = new GroupReader(snapshot);
    this.cards = cards;
  }

  /** A record's fields as a cataloguer reads them, or the lines of a description. */
  static List<String> fieldsOf(SourceRecord record) {
    if (!MarcRecord.isMarc(record)) {
      return record.content().lines().toList();
    }
    MarcRecord marc = MarcRecord.of(record);
    List<String> fields = new ArrayList<>(List.of("LDR " + marc.leader()));
    marc.controlFields().forEach(field -> fields.add(field.tag() + " " + field.value()));
    marc.dataFields().forEach(field -> fields.add(spaced(field)));
    return fields;
  }

  private static String spaced(DataField field) {
    String indicators = ("" + field.indicator1() + field.indicator2()).replace(' ', '#');
    return field.subfields().stream()
        .map(subfield -> " $" + subfield.code() + " " + subfield.value())
        .collect(Collectors.joining("", field.tag() + " " + indicators, ""));
  }

  /** Those that describe the thing come before those that only cite it. */
  Stream<Node> recordsOf(List<Membership> members) {
    return members.stream()
        .sorted(
            Comparator.comparing((Membership it) -> !it.mention().established())
                .thenComparing(it -> !Observation.EMBODIED.isIn(it.mention()))
                .thenComparing(it -> Observation.TRANSLATION.isIn(it.mention()))
                .thenComparing(it -> it.mention().label())
                .thenComparingLong(Membership::id))
        .flatMap(snapshot::recordsOf)
        .distinct();
  }

  Optional<CaseView.RecordLine> of(Node record) {
    return snapshot
        .record(StringUtils.substringAfterLast(record.getURI(), '/'))
        .map(stored -> line(record, stored.record()));
  }

  private CaseView.RecordLine line(Node iri, SourceRecord record) {
    Optional<Node> topic = groups.objects(iri, FOAF.primaryTopic.asNode(), 1).stream().findFirst();
    String number =
        groups.objects(iri, DCTerms.identifier.asNode(), 1).stream()
            .filter(Node::isLiteral)
            .map(Node::getLiteralLexicalForm)
            .findFirst()
            .orElse("");
    Pattern telling =
        record.format().equals(MarcRecord.UNIMARC) ? TELLING_IN_UNIMARC : TELLING_IN_MARC;
    return new CaseView.RecordLine(
        iri.getURI(),
        topic.map(groups::label).orElse(number),
        topic.map(it -> String.join(" · ", cards.of(it).details())).orElse(""),
        TextValue.link(page.say("quality.record", number), page.exchange().link(iri))
            .withNote(record.source()),
        fieldsOf(record).stream()
            .filter(field -> !MarcRecord.isMarc(record) || telling.matcher(field).lookingAt())
            .limit(MOST_FIELDS)
            .toList());
  }
}
