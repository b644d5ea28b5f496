package colophon.store.group;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.Observation;
import colophon.cluster.vote.Ballot;
import colophon.cluster.vote.GroupingInput;
import colophon.cluster.vote.Question;
import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import colophon.model.Thing;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * Finds the IRIs of one record's things, tier by tier, as grouping settles them, and which of its
 * statements were outvoted.
 */
public final class MentionResolver {
  private final String source;
  private final String recordId;
  private final List<Thing> things;
  private final List<Ballot> ballots;
  private final @Nullable MentionClaim[] claims;
  private final GroupMember.@Nullable Placement[] placements;

  public MentionResolver(String source, String recordId, GroupingInput input) {
    this.source = source;
    this.recordId = recordId;
    this.things = input.things();
    this.ballots = input.ballots();
    this.claims = new MentionClaim[things.size()];
    this.placements = new GroupMember.Placement[things.size()];
  }

  public static MentionResolver of(SourceRecord record, Description description) {
    return new MentionResolver(record.source(), record.id(), GroupingInput.of(description));
  }

  /** Makes the claims of a tier. The tiers before it must have been placed. */
  public void claim(int tier, Overrules overrules) {
    int[] at = mentionsOf(tier);
    List<Mention> mentions =
        overrules.detach(recordId, IntStream.of(at).mapToObj(this::bound).toList());
    for (int i = 0; i < at.length; i++) {
      claims[at[i]] = MentionClaim.of(source, mentions.get(i));
    }
  }

  /** Notes where the claims of a tier were put. */
  public void place(int tier, LongFunction<GroupMember.Placement> placementOfClaim) {
    place(tier, claimIds(tier), placementOfClaim);
  }

  /** The same, with the {@link #claimIds} that another resolver of this record made. */
  public void place(int tier, long[] ids, LongFunction<GroupMember.Placement> placementOfClaim) {
    int[] at = mentionsOf(tier);
    for (int i = 0; i < at.length; i++) {
      placements[at[i]] = placementOfClaim.apply(ids[i]);
    }
  }

  /** Claims and places every tier before this one. */
  public MentionResolver settleBefore(
      int tier, Overrules overrules, LongFunction<GroupMember.Placement> placementOfClaim) {
    for (int earlier = 0; earlier < tier; earlier++) {
      claim(earlier, overrules);
      place(earlier, placementOfClaim);
    }
    return this;
  }

  /** The id of each mention's claim, in the order of the record. */
  public long[] claimIds(int tier) {
    return IntStream.of(mentionsOf(tier))
        .mapToLong(i -> Objects.requireNonNull(claims[i]).id())
        .toArray();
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

  /**
   * The outvoted statements by their positions, each with what is said in its place, if anything.
   * An agent that is outvoted as the work's creator is still associated with this edition.
   */
  public Map<Integer, Optional<Triple>> outvoted() {
    Map<Integer, Optional<Triple>> outvoted = new HashMap<>();
    for (Ballot ballot : ballots) {
      if (isLost(ballot)) {
        ballot.statements().forEach(statement -> outvoted.put(statement, Optional.empty()));
        if (ballot.question() == Question.CREATOR && ballot.dependent() != Ballot.NONE) {
          Triple link =
              Triple.create(
                  new Ref(ballot.dependent()),
                  Isbdm.agentAssociated,
                  new Ref(ballot.answerThing()));
          outvoted.put(ballot.statements().getFirst(), Optional.of(link));
        }
      }
    }
    return outvoted;
  }

  /** The things of which nothing is to be said: see {@link Mention#seeks()}. */
  public BitSet unfound() {
    BitSet unfound = new BitSet();
    boolean found = false;
    for (int i = 0; i < things.size(); i++) {
      if (things.get(i) instanceof Mention mention && mention.seeks()) {
        String alone = MentionClaim.pathOf(mention.kind(), bound(mention.keys().getFirst()).id());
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
    Map<Integer, Optional<Triple>> outvoted = outvoted();
    Node graph = iris.graph(source);
    Set<Quad> quads = new LinkedHashSet<>();
    for (int i = 0; i < triples.size(); i++) {
      Triple triple = outvoted.getOrDefault(i, Optional.of(triples.get(i))).orElse(null);
      if (triple != null
          && !isUnfound.test(triple.getSubject())
          && !isUnfound.test(triple.getObject())) {
        Node subject = resolve.apply(triple.getSubject());
        Node object = resolve.apply(triple.getObject());
        // A link to "another" work or edition may prove to be to the record's own. It says nothing.
        if (!subject.equals(object) || triple.getSubject().equals(triple.getObject())) {
          quads.add(Quad.create(graph, subject, triple.getPredicate(), object));
        }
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
    for (int i = 0; i < placements.length; i++) {
      GroupMember.Placement placement = placements[i];
      int votes = placement == null ? 0 : placement.lostVotes().hashCode();
      sum = HashCommon.murmurHash3(sum + pathOf(i).hashCode() + ((long) votes << 32));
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

  private int[] mentionsOf(int tier) {
    return IntStream.range(0, things.size())
        .filter(i -> things.get(i) instanceof Mention mention && mention.kind().tier() == tier)
        .toArray();
  }

  private boolean isLost(Ballot ballot) {
    List<String> lost = placementOf(ballot.thing()).lostVotes();
    return !lost.isEmpty() && lost.contains(ballot.vote(this::pathOf));
  }

  private String pathOf(int index) {
    Thing thing = things.get(index);
    if (thing instanceof Thing.Nomen nomen) {
      return pathOf(nomen.owner().index()) + Iris.NOMEN_STEP + nomen.id();
    }
    return thing instanceof Thing.Fixed fixed ? fixed.path() : placementOf(index).path();
  }

  private GroupMember.Placement placementOf(int index) {
    return Objects.requireNonNull(placements[index], "a key's scope must be of an earlier tier");
  }

  /** The mention with its keys bound to their scopes, and with the record's votes. */
  private Mention bound(int index) {
    Mention mention = (Mention) things.get(index);
    Map<String, String> votes = new HashMap<>();
    for (Ballot ballot : ballots) {
      if (ballot.thing() == index) {
        votes.merge(ballot.vote(this::pathOf), "" + ballot.weight(), ObjectUtils::max);
      } else if (ballot.dependent() == index
          && ballot.question() == Question.ORIGINAL_LANGUAGE
          && isLost(ballot)) {
        Observation.TRANSLATION.put(votes, true);
      }
    }
    Mention keyed = mention.withKeys(mention.keys().stream().map(this::bound).toList());
    return votes.isEmpty() ? keyed : NameMentions.withTraits(keyed, votes);
  }

  private Key bound(Key key) {
    Ref scope = key.scope();
    return scope == null ? key : key.within(pathOf(scope.index()));
  }
}
