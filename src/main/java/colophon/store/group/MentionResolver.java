package colophon.store.group;

import colophon.model.Iris;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.Thing;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** Finds the IRIs of one record's things, tier by tier, as grouping settles them. */
public final class MentionResolver {
  private final String source;
  private final String recordId;
  private final List<Thing> things;
  private final @Nullable MentionClaim[] claims;
  private final @Nullable String[] paths;

  public MentionResolver(String source, String recordId, List<Thing> things) {
    this.source = source;
    this.recordId = recordId;
    this.things = things;
    this.claims = new MentionClaim[things.size()];
    this.paths = new String[things.size()];
  }

  /** Makes the claims of a tier. The tiers before it must have been placed. */
  public void claim(int tier, Overrules overrules) {
    int[] at =
        IntStream.range(0, things.size())
            .filter(i -> things.get(i) instanceof Mention mention && mention.kind().tier() == tier)
            .toArray();
    List<Mention> mentions =
        overrules.detach(
            recordId, IntStream.of(at).mapToObj(i -> bound((Mention) things.get(i))).toList());
    for (int i = 0; i < at.length; i++) {
      claims[at[i]] = MentionClaim.of(source, mentions.get(i));
    }
  }

  /** Notes where the claims of a tier were put. */
  public void place(int tier, LongFunction<String> pathOfClaim) {
    for (int i = 0; i < claims.length; i++) {
      MentionClaim claim = claims[i];
      if (claim != null && claim.mention().kind().tier() == tier) {
        paths[i] = pathOfClaim.apply(claim.id());
      }
    }
  }

  /** Claims and places every tier before this one. */
  public MentionResolver settleBefore(
      int tier, Overrules overrules, LongFunction<String> pathOfClaim) {
    for (int earlier = 0; earlier < tier; earlier++) {
      claim(earlier, overrules);
      place(earlier, pathOfClaim);
    }
    return this;
  }

  /** The distinct claims of a tier, by id. */
  public Map<Long, MentionClaim> claims(int tier) {
    Map<Long, MentionClaim> found = new LinkedHashMap<>();
    for (MentionClaim claim : claims) {
      if (claim != null && claim.mention().kind().tier() == tier) {
        found.put(claim.id(), claim);
      }
    }
    return found;
  }

  /** The IRI of each thing. */
  public List<Node> nodes(Iris iris) {
    return IntStream.range(0, things.size()).mapToObj(i -> iris.resolve(pathOf(i))).toList();
  }

  /** The things of which nothing is to be said: see {@link Mention#seeks()}. */
  public BitSet unfound() {
    BitSet unfound = new BitSet();
    boolean found = false;
    for (int i = 0; i < claims.length; i++) {
      MentionClaim claim = claims[i];
      if (claim != null && claim.mention().seeks()) {
        Mention mention = claim.mention();
        String alone = MentionClaim.pathOf(mention.kind(), mention.keys().getFirst().id());
        unfound.set(i, found || pathOf(i).equals(alone));
        found |= !unfound.get(i);
      }
    }
    return unfound;
  }

  public Set<Quad> quads(Iris iris, List<Triple> triples) {
    BitSet unfound = unfound();
    Predicate<Node> isUnfound = node -> node instanceof Ref ref && unfound.get(ref.index());
    List<Node> nodes = nodes(iris);
    UnaryOperator<Node> resolve = node -> node instanceof Ref ref ? nodes.get(ref.index()) : node;
    Node graph = iris.graph(source);
    Set<Quad> quads = new LinkedHashSet<>();
    for (Triple triple : triples) {
      if (isUnfound.test(triple.getSubject()) || isUnfound.test(triple.getObject())) {
        continue;
      }
      Node subject = resolve.apply(triple.getSubject());
      Node object = resolve.apply(triple.getObject());
      // A link to "another" work or edition may prove to be to the record's own. It says nothing.
      if (!subject.equals(object) || triple.getSubject().equals(triple.getObject())) {
        quads.add(Quad.create(graph, subject, triple.getPredicate(), object));
      }
    }
    return quads;
  }

  /** The part of {@link #checksum} that is known before grouping. */
  public static long checksumOf(List<Triple> triples) {
    long sum = 0;
    for (Triple triple : triples) {
      sum +=
          HashCommon.murmurHash3(
              (hash(triple.getSubject()) * 1_000_003 + hash(triple.getPredicate())) * 1_000_003
                  + hash(triple.getObject()));
    }
    return sum;
  }

  /** Changes if the record's statements do, whether the mapping or the grouping is the cause. */
  public long checksum(long ofTriples) {
    long sum = ofTriples;
    for (int i = 0; i < paths.length; i++) {
      sum = HashCommon.murmurHash3(sum + pathOf(i).hashCode());
    }
    return sum;
  }

  private static long hash(Node node) {
    if (node instanceof Ref ref) {
      return ref.index();
    }
    return node.isLiteral()
        ? Objects.hash(
            node.getLiteralLexicalForm(), node.getLiteralLanguage(), node.getLiteralDatatypeURI())
        : node.getURI().hashCode();
  }

  private String pathOf(int index) {
    Thing thing = things.get(index);
    if (thing instanceof Thing.Nomen nomen) {
      return pathOf(nomen.owner().index()) + Iris.NOMEN_STEP + nomen.id();
    }
    return thing instanceof Thing.Fixed fixed
        ? fixed.path()
        : Objects.requireNonNull(paths[index], "a key's scope must be of an earlier tier");
  }

  private Mention bound(Mention mention) {
    return mention.withKeys(mention.keys().stream().map(this::bound).toList());
  }

  private Key bound(Key key) {
    Ref scope = key.scope();
    return scope == null ? key : key.within(pathOf(scope.index()));
  }
}
