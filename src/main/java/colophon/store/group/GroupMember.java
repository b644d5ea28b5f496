package colophon.store.group;

import colophon.cluster.evidence.Assessment;
import colophon.cluster.evidence.Reason;
import colophon.cluster.group.Group;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Problem;
import colophon.model.Thing;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDFS;

/**
 * A claim, and the group that it was put in.
 *
 * @param path the group's IRI, under the base
 * @param label the group's; empty if the group is not published
 * @param lostVotes those of the claim's votes that the group did not carry, in order
 * @param verdicts the group's joins and doubts, which only its first member keeps
 */
public record GroupMember(
    MentionClaim claim,
    String path,
    String label,
    String accessPoint,
    boolean ambiguous,
    List<String> lostVotes,
    List<Group.Verdict> verdicts) {

  /** What the statements of the claim's records depend on. */
  public record Placement(String path, List<String> lostVotes) {}

  static GroupMember of(MentionClaim claim, Group group, boolean first) {
    return new GroupMember(
        claim,
        MentionClaim.pathOf(claim.mention().kind(), group.id()),
        group.label(),
        group.accessPoint(),
        group.ambiguous(),
        group.lostVotes().isEmpty()
            ? List.of()
            : claim.mention().traits().keySet().stream()
                .filter(group.lostVotes()::contains)
                .sorted()
                .toList(),
        first ? group.verdicts() : List.of());
  }

  public static Optional<GroupMember> find(Ledger ledger, long claimId) {
    return ledger.read(LedgerTable.MENTION, claimId, 0).map(in -> read(claimId, in));
  }

  /** Reads what {@link #encode} wrote. A member that format 1 stored ends after its flag. */
  public static GroupMember read(long claimId, BlobDecoder in) {
    return new GroupMember(
        MentionClaim.read(claimId, in),
        in.text(),
        in.text(),
        in.text(),
        in.flag(),
        in.hasMore() ? in.list(in::text) : List.of(),
        in.hasMore() ? in.list(() -> readVerdict(in)) : List.of());
  }

  /** The members of the group at a path. */
  public static List<GroupMember> inGroup(Ledger ledger, String path) {
    return listed(ledger, LedgerTable.GROUP, path);
  }

  /** The members that have the key which would name a group at this path. */
  public static List<GroupMember> withKey(Ledger ledger, String path) {
    return listed(ledger, LedgerTable.KEY, path);
  }

  public Placement placement() {
    return new Placement(path, lostVotes);
  }

  public byte[] encode() {
    BlobEncoder out = claim.encode().text(path).text(label).text(accessPoint).flag(ambiguous);
    out.number(lostVotes.size());
    lostVotes.forEach(out::text);
    out.number(verdicts.size());
    verdicts.forEach(verdict -> writeVerdict(verdict, out));
    return out.toBytes();
  }

  public void save(LedgerWriter rows) {
    rows.put(LedgerTable.MENTION, claim.id(), 0, encode());
    rows.put(LedgerTable.GROUP, LedgerHash.of(path), claim.id(), 0);
    if (hasDoubts()) {
      rows.put(LedgerTable.DOUBT, claim.id(), 0, 0);
    }
  }

  /** Takes it out of its group. Its claim stays. */
  public void leave(Ledger ledger) {
    ledger.remove(LedgerTable.GROUP, LedgerHash.of(path), claim.id());
    if (hasDoubts()) {
      ledger.remove(LedgerTable.DOUBT, claim.id(), 0);
    }
  }

  /** What it puts in its source's graph: the group's one label, and the access points. */
  public List<Quad> quads(Iris iris) {
    if (claim.mention().seeks() || (label.isEmpty() && claim.mention().kind() == Kind.FAMILY)) {
      return List.of();
    }
    Node entity = iris.resolve(path);
    List<Triple> triples = new ArrayList<>();
    triples.add(Triple.create(entity, RDFS.Nodes.label, NodeFactory.createLiteralString(label)));
    if (!accessPoint.isEmpty()) {
      triples.addAll(nomen(iris, entity, Col.authorizedAccessPoint, accessPoint));
      String own = claim.mention().accessPoint();
      if (!own.isEmpty() && !own.equals(accessPoint)) {
        triples.addAll(nomen(iris, entity, Col.variantAccessPoint, own));
      }
    }
    Node graph = iris.graph(claim.source());
    return triples.stream().map(triple -> Quad.create(graph, triple)).toList();
  }

  public Problem ambiguity() {
    Mention mention = claim.mention();
    String otherScheme =
        mention.kind() == Kind.CONCEPT ? ", or only one of another vocabulary ($2)" : "";
    return Problem.warning(
        "ambiguous-heading",
        "The heading \"%s\" fits more than one %s%s, so it is linked to none."
            .formatted(mention.label(), mention.kind().path(), otherScheme));
  }

  private boolean hasDoubts() {
    return verdicts.stream().anyMatch(verdict -> !path.endsWith(verdict.otherId()));
  }

  private List<Triple> nomen(Iris iris, Node entity, Node category, String string) {
    Node nomen = iris.resolve(path + Iris.NOMEN_STEP + Thing.Nomen.idOf(category, string));
    return Description.nomenTriples(entity, Lrm.hasAppellation, nomen, category, string);
  }

  private static void writeVerdict(Group.Verdict verdict, BlobEncoder out) {
    List<Reason> reasons = verdict.assessment().reasons();
    out.text(verdict.heading()).text(verdict.otherHeading()).text(verdict.otherId());
    out.text(reasons.stream().map(Reason::name).collect(Collectors.joining(" ")));
  }

  /** A reason that another release knew is passed over; the store is about to be regrouped. */
  private static Group.Verdict readVerdict(BlobDecoder in) {
    return new Group.Verdict(
        in.text(),
        in.text(),
        in.text(),
        new Assessment(
            Stream.of(StringUtils.split(in.text()))
                .filter(name -> EnumUtils.isValidEnum(Reason.class, name))
                .map(Reason::valueOf)
                .toList()));
  }

  private static List<GroupMember> listed(Ledger ledger, LedgerTable table, String path) {
    return ledger
        .rows(table, LedgerHash.of(path))
        .flatMap(row -> find(ledger, row.second()).stream())
        .toList();
  }
}
