package colophon.store.group;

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
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDFS;

/**
 * A claim, and the group that it was put in.
 *
 * @param path the group's IRI, under the base
 */
public record GroupMember(
    MentionClaim claim, String path, String label, String accessPoint, boolean ambiguous) {
  static GroupMember of(MentionClaim claim, Group group) {
    return new GroupMember(
        claim,
        MentionClaim.pathOf(claim.mention().kind(), group.id()),
        group.label(),
        group.accessPoint(),
        group.ambiguous());
  }

  public static Optional<GroupMember> find(Ledger ledger, long claimId) {
    return ledger
        .read(LedgerTable.MENTION, claimId, 0)
        .map(
            in ->
                new GroupMember(
                    MentionClaim.read(claimId, in), in.text(), in.text(), in.text(), in.flag()));
  }

  /** The members of the group at a path. */
  public static List<GroupMember> inGroup(Ledger ledger, String path) {
    return listed(ledger, LedgerTable.GROUP, path);
  }

  /** The members that have the key which would name a group at this path. */
  public static List<GroupMember> withKey(Ledger ledger, String path) {
    return listed(ledger, LedgerTable.KEY, path);
  }

  public void save(LedgerWriter rows) {
    byte[] blob = claim.encode().text(path).text(label).text(accessPoint).flag(ambiguous).toBytes();
    rows.put(LedgerTable.MENTION, claim.id(), 0, blob);
    rows.put(LedgerTable.GROUP, LedgerHash.of(path), claim.id(), 0);
  }

  /** What it puts in its source's graph: the group's one label, and the access points. */
  public List<Quad> quads(Iris iris) {
    if (claim.mention().seeks()) {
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

  private List<Triple> nomen(Iris iris, Node entity, Node category, String string) {
    Node nomen = iris.resolve(path + Iris.NOMEN_STEP + Thing.Nomen.idOf(category, string));
    return Description.nomenTriples(entity, Lrm.hasAppellation, nomen, category, string);
  }

  private static List<GroupMember> listed(Ledger ledger, LedgerTable table, String path) {
    return ledger
        .rows(table, LedgerHash.of(path))
        .flatMap(row -> find(ledger, row.second()).stream())
        .toList();
  }
}
