package colophon.web.section;

import colophon.marc.MarcRecord;
import colophon.model.Col;
import colophon.model.Key;
import colophon.model.SourceRecord;
import colophon.store.Snapshot;
import colophon.store.StoredRecord;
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

/** Where an entity comes from: its source records, and why their mentions were taken as one. */
public final class ProvenanceSection {
  private static final int MOST_RECORDS = 5;
  private static final int MOST_FORMS = 30;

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
    List<Node> records =
        subject.lookup.isA(subject.node, Col.Record)
            ? List.of(subject.node)
            : Stream.of(FOAF.primaryTopic, FOAF.topic)
                .flatMap(
                    link ->
                        subject.list(PropertyStep.against(link.asNode()), 0, MOST_RECORDS).stream())
                .toList();
    return records.stream()
        .flatMap(record -> snapshot.iris().pathOf(record).stream())
        .flatMap(path -> snapshot.record(path.substring(path.lastIndexOf('/') + 1)).stream())
        .filter(stored -> !stored.deleted())
        .map(StoredRecord::record)
        .toList();
  }

  public Section sources() {
    List<Block> blocks = new ArrayList<>();
    for (SourceRecord record : records()) {
      TextValue link = subject.labels.value(snapshot.iris().record(record.id()));
      blocks.add(
          new Block.Rows(
              List.of(
                  new Block.Row(visit.say("source.record"), List.of(link)),
                  new Block.Row(
                      visit.say("source.name"), List.of(TextValue.plain(record.source()))))));
      blocks.add(
          new Block.Source(
              MarcRecord.isMarc(record) ? fields(MarcRecord.of(record)) : lines(record)));
    }
    return Section.of(visit.say("source.heading"), blocks);
  }

  public Section grouping() {
    List<Snapshot.Evidence> evidence = snapshot.evidence(subject.node);
    List<Block> blocks = new ArrayList<>();
    if (evidence.stream().flatMap(each -> each.records().stream()).distinct().limit(2).count()
        > 1) {
      blocks.add(new Block.Remark(visit.say("grouping.intro")));
      evidence.stream()
          .sorted(
              Comparator.comparingInt((Snapshot.Evidence each) -> -each.records().size())
                  .thenComparing(each -> each.mention().label()))
          .limit(MOST_FORMS)
          .forEach(each -> blocks.addAll(explain(each)));
      if (evidence.size() > MOST_FORMS) {
        blocks.add(new Block.Remark(visit.say("grouping.more", evidence.size() - MOST_FORMS)));
      }
      blocks.add(new Block.Remark(visit.say("grouping.overrule")));
    }
    return Section.of(visit.say("grouping.heading"), blocks).fold();
  }

  private List<Block> explain(Snapshot.Evidence evidence) {
    List<TextValue> keys = evidence.mention().keys().stream().map(this::key).toList();
    List<TextValue> records = evidence.records().stream().map(this::described).toList();
    return List.of(
        new Block.Subheading(evidence.mention().label()),
        new Block.Rows(
            List.of(
                new Block.Row(visit.say("grouping.keys"), keys),
                new Block.Row(visit.say("grouping.records"), records))));
  }

  /** A key that holds within a work or an agent starts with its path, which a reader cannot use. */
  private TextValue key(Key key) {
    String[] parts = key.text().split(" ", 2);
    Node scope = snapshot.iris().resolve(parts[0]);
    boolean scoped =
        parts.length == 2
            && parts[0].contains("/")
            && subject.lookup.has(scope, Node.ANY, Node.ANY);
    return TextValue.plain(scoped ? subject.labels.text(scope) + ": " + parts[1] : key.text())
        .withNote(visit.say("grouping." + key.role()));
  }

  private TextValue described(Node record) {
    return subject
        .lookup
        .first(record, FOAF.primaryTopic.asNode())
        .map(
            topic ->
                subject
                    .labels
                    .value(topic)
                    .withNote(
                        String.join(
                            ", ", subject.lookup.strings(record, DCTerms.identifier.asNode()))))
        .orElseGet(() -> subject.labels.value(record));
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
