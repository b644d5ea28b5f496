package colophon.store.load;

import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Isbdm;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import colophon.model.Thing;
import colophon.store.ledger.RecordTable;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;

/** Runs the mapper so that no record, however odd, takes a load down with it. */
public final class GuardedMapper {
  public static final Description NOTHING =
      new Description(List.of(), List.of(), List.of(), List.of());

  private final RecordMapper mapper;

  public GuardedMapper(RecordMapper mapper) {
    this.mapper = mapper;
  }

  /** What the record says. A tombstone says nothing, and a refused record has only its problems. */
  public Description describe(SourceRecord record) {
    if (!RecordTable.isLiving(record)) {
      return NOTHING;
    }
    try {
      Description description = mapper.map(record);
      return isRefused(description) ? refusal(description.problems()) : description;
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      return refusal(
          List.of(Problem.violation("mapping-failed", "The record could not be mapped: " + e)));
    }
  }

  public static boolean isRefused(Description description) {
    return description.problems().stream().anyMatch(Problem::refuses);
  }

  /**
   * Tells one book from another that has the same number: by what its subject and its work are
   * called, and its access point, which has the date and the publisher.
   */
  String likeness(SourceRecord record) {
    return likeness(describe(record));
  }

  static String likeness(Description description) {
    List<String> parts = new ArrayList<>();
    for (Triple triple : description.triples()) {
      Node property = triple.getPredicate();
      if ((property.equals(FOAF.primaryTopic.asNode())
              || property.equals(Isbdm.authorizedAccessPoint))
          && triple.getObject() instanceof Ref ref) {
        parts.add(nameOf(description.things().get(ref.index())));
      }
    }
    description.things().stream()
        .filter(thing -> thing instanceof Mention mention && mention.kind() == Kind.WORK)
        .limit(1)
        .forEach(work -> parts.add(nameOf(work)));
    return Ids.of(parts.toArray(String[]::new));
  }

  String presentIdentity(SourceRecord stored) {
    return mapper.presentIdentity(stored);
  }

  private static String nameOf(Thing thing) {
    if (thing instanceof Mention mention) {
      return mention.accessPoint().isEmpty() ? mention.label() : mention.accessPoint();
    }
    return thing instanceof Thing.Nomen nomen ? nomen.id() : "";
  }

  private static Description refusal(List<Problem> problems) {
    return new Description(List.of(), List.of(), problems, List.of());
  }
}
