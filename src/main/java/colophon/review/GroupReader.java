package colophon.review;

import colophon.cluster.key.Observation;
import colophon.cluster.vote.Question;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.store.Comparison;
import colophon.store.Membership;
import colophon.store.Snapshot;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;

/** The bounded reads that reviewing makes of one snapshot. */
public record GroupReader(Snapshot snapshot) {
  /** An entity's editions are counted up to this number. */
  public static final int MOST_EDITIONS = 5000;

  private static final int MOST_NOMENS = 200;

  /** The sort of entity that the IRI is minted for. */
  public Optional<Kind> kind(Node entity) {
    String[] steps = snapshot.iris().pathOf(entity).orElse("").split("/", -1);
    return Stream.of(Kind.values())
        .filter(kind -> steps.length == 2 && kind.path().equals(steps[0]))
        .findFirst();
  }

  /** The grouped entity that the IRI names now, after any merges. */
  public Optional<Node> current(Node iri) {
    return snapshot
        .retirement(iri)
        .map(fate -> Optional.ofNullable(fate.successor()))
        .orElse(Optional.of(iri))
        .filter(entity -> snapshot.graph().contains(entity, RDFS.Nodes.label, Node.ANY))
        .filter(entity -> kind(entity).isPresent());
  }

  /** The key of the pair that the two IRIs name now. */
  String keyOf(Node one, Node other) {
    return ReviewCase.keyOf(current(one).orElse(one), current(other).orElse(other));
  }

  public String label(Node entity) {
    return objects(entity, RDFS.Nodes.label, 1).stream()
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .findFirst()
        .orElse("");
  }

  /** The authorized access point, which tells namesakes apart, or else the label. */
  public String heading(Node entity) {
    return objects(entity, Lrm.hasAppellation, MOST_NOMENS).stream()
        .filter(
            nomen ->
                snapshot.graph().contains(nomen, Lrm.hasCategoryOfNomen, Col.authorizedAccessPoint))
        .flatMap(nomen -> objects(nomen, Lrm.hasNomenString, 1).stream())
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .findFirst()
        .orElseGet(() -> label(entity));
  }

  public List<Node> editions(Node entity) {
    return switch (kind(entity).orElse(Kind.FAMILY)) {
      case MANIFESTATION -> List.of(entity);
      case WORK -> subjects(Isbdm.workEmbodied, entity, MOST_EDITIONS);
      case EXPRESSION -> subjects(Lrm.embodies, entity, MOST_EDITIONS);
      case AGENT -> subjects(Isbdm.agentAssociated, entity, MOST_EDITIONS);
      default -> List.of();
    };
  }

  /** The two as a case, with the better attested one second. */
  public ReviewCase.Pair pair(Node one, Node other, List<Comparison.Ground> reasons) {
    List<Node> ones = editions(one);
    List<Node> others = editions(other);
    int both = (int) Stream.concat(ones.stream(), others.stream()).distinct().count();
    boolean inOrder =
        ones.size() == others.size()
            ? one.getURI().compareTo(other.getURI()) < 0
            : ones.size() < others.size();
    return new ReviewCase.Pair(
        kind(one).orElseThrow(), inOrder ? one : other, inOrder ? other : one, reasons, both);
  }

  public List<Node> objects(Node subject, Node property, int limit) {
    return Iter.iter(snapshot.graph().find(subject, property, Node.ANY))
        .limit(limit)
        .map(Triple::getObject)
        .toList();
  }

  List<Node> subjects(Node property, Node object, int limit) {
    return Iter.iter(snapshot.graph().find(Node.ANY, property, object))
        .limit(limit)
        .map(Triple::getSubject)
        .toList();
  }

  /** The IRI that a thing would have if this key named it. */
  Node iriOf(Kind kind, Key key) {
    return snapshot.iris().resolve(kind.path() + "/" + key.id());
  }

  static int records(Collection<Membership> members) {
    return members.stream().mapToInt(Membership::records).sum();
  }

  /** The agents that a mention of a work votes for as its creators. */
  Set<Node> creators(Collection<String> votes) {
    String prefix = Question.CREATOR.voteFor("");
    return votes.stream()
        .filter(vote -> vote.startsWith(prefix))
        .map(vote -> snapshot.iris().resolve(vote.substring(prefix.length())))
        .collect(Collectors.toSet());
  }

  /** Whether a cataloguer took a record of the first out of what is now the second. */
  static boolean wasTakenOutOf(List<Membership> taken, List<Membership> left) {
    if (!taken.stream().map(Membership::mention).anyMatch(Observation.KEPT_APART::isIn)) {
      return false;
    }
    Set<String> headings =
        left.stream()
            .map(Membership::mention)
            .filter(mention -> !Observation.KEPT_APART.isIn(mention))
            .map(Mention::label)
            .collect(Collectors.toSet());
    return taken.stream().anyMatch(member -> headings.contains(member.mention().label()));
  }
}
