package colophon.web.section;

import colophon.marc.MarcRecord;
import colophon.model.Col;
import colophon.model.SourceRecord;
import colophon.store.Primary;
import colophon.store.Snapshot;
import colophon.store.StoredRecord;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;

/** Where an entity comes from: its source records. */
public final class ProvenanceSection {
  private static final int MOST_RECORDS = 12;
  private static final PropertyStep DESCRIBED = PropertyStep.against(FOAF.primaryTopic.asNode());

  private final PageSubject subject;
  private final Snapshot snapshot;
  private final PageRequest visit;

  public ProvenanceSection(PageSubject subject) {
    this.subject = subject;
    snapshot = subject.lookup.snapshot();
    visit = subject.visit;
  }

  /** The records that describe the entity, or the record that it is. */
  public List<SourceRecord> records() {
    return recordNodes().stream()
        .flatMap(record -> snapshot.iris().pathOf(record).stream())
        .flatMap(path -> snapshot.record(path.substring(path.lastIndexOf('/') + 1)).stream())
        .filter(stored -> !stored.deleted())
        .map(StoredRecord::record)
        .toList();
  }

  /** The first records in full, and a link to the rest. */
  public Section sources() {
    List<Block> blocks = new ArrayList<>();
    List<SourceRecord> records = records();
    for (SourceRecord record : records) {
      blocks.add(
          new Block.Rows(
              List.of(
                  new Block.Row(
                      visit.say("source.record"),
                      List.of(subject.labels.value(snapshot.iris().record(record.id())))),
                  new Block.Row(
                      visit.say("source.name"), List.of(TextValue.plain(record.source()))))));
      blocks.add(content(record));
    }
    subject
        .more(DESCRIBED, MOST_RECORDS)
        .forEach(link -> blocks.add(new Block.Links(List.of(link))));
    return Section.of(visit.say(records.size() > 1 ? "source.headings" : "source.heading"), blocks);
  }

  /** The libraries that have catalogued the entity, each with a link to its record. */
  public List<Block> libraries() {
    List<TextValue> records =
        subject.lookup.follow(subject.node, DESCRIBED, 0, BoundedReader.SORTED).stream()
            .map(
                record ->
                    TextValue.link(
                            String.join(", ", subject.lookup.strings(record, Col.source)),
                            subject.labels.page(record))
                        .withNote(
                            String.join(
                                ", ", subject.lookup.strings(record, DCTerms.identifier.asNode()))))
            .sorted(Comparator.comparing(TextValue::text).thenComparing(TextValue::note))
            .toList();
    return records.size() < 2
        ? List.of()
        : List.of(new Block.Rows(List.of(new Block.Row(visit.say("source.libraries"), records))));
  }

  private Block content(SourceRecord record) {
    if (record.lacksContent()) {
      String primary = snapshot.primary().map(Primary::address).orElse("");
      return new Block.Remark(visit.say("source.withheld", primary));
    }
    return new Block.Source(
        MarcRecord.isMarc(record) ? fields(MarcRecord.of(record)) : lines(record));
  }

  private List<Node> recordNodes() {
    return subject.lookup.isA(subject.node, Col.Record)
        ? List.of(subject.node)
        : Stream.of(DESCRIBED, PropertyStep.against(FOAF.topic.asNode()))
            .flatMap(step -> subject.list(step, 0, MOST_RECORDS).stream())
            .toList();
  }

  private static List<Block.Field> fields(MarcRecord record) {
    Stream<Block.Field> control =
        record.controlFields().stream().map(field -> field(field.tag(), field.value()));
    Stream<Block.Field> data =
        record.dataFields().stream()
            .map(
                field ->
                    new Block.Field(
                        field.tag()
                            + " "
                            + ("" + field.indicator1() + field.indicator2()).replace(' ', '#'),
                        field.subfields().stream()
                            .map(each -> TextValue.plain(each.value()).withNote("$" + each.code()))
                            .toList()));
    return Stream.concat(Stream.of(field("LDR", record.leader())), Stream.concat(control, data))
        .toList();
  }

  private static List<Block.Field> lines(SourceRecord record) {
    return record
        .content()
        .lines()
        .map(line -> line.split("\t", 2))
        .filter(cells -> cells.length == 2)
        .map(cells -> field(cells[0], cells[1]))
        .toList();
  }

  private static Block.Field field(String tag, String text) {
    return new Block.Field(tag, List.of(TextValue.plain(text)));
  }
}
