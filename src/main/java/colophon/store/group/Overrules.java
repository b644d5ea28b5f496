package colophon.store.group;

import colophon.cluster.group.Grouper;
import colophon.cluster.key.Observation;
import colophon.model.Iris;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.OWL;

/** Users' same-as and different-from statements between minted IRIs, which grouping obeys. */
public final class Overrules {
  private static final String RECORD = "record";
  private static final Pattern MINTED =
      Pattern.compile(
          Stream.of(Kind.values())
              .map(Kind::path)
              .collect(Collectors.joining("|", "(", "|" + RECORD + ")/([0-9a-z]{16})")));

  /** A statement about two things of one kind. */
  public record Link(Kind kind, Grouper.Pair pair, boolean same) {
    public long[] keyNumbers() {
      return new long[] {
        MentionClaim.keyNumber(kind, pair.one()), MentionClaim.keyNumber(kind, pair.other())
      };
    }
  }

  /**
   * A statement that takes one record out of a group.
   *
   * @param ofEditionOnly whether it parts a record from an edition, and leaves it in its work
   */
  public record Detachment(
      String recordId, String fromKind, String fromId, boolean ofEditionOnly) {}

  private final Set<Link> links = new HashSet<>();
  private final Set<Detachment> detachments = new HashSet<>();
  private final Map<Long, List<Link>> linksByKey = new HashMap<>();
  private final Map<String, List<Detachment>> detachmentsByRecord = new HashMap<>();

  public Overrules(Iris iris, Collection<Quad> statements) {
    for (Quad statement : statements) {
      Matcher subject = minted(iris, statement.getSubject()).orElseThrow();
      Matcher object = minted(iris, statement.getObject()).orElseThrow();
      boolean same = statement.getPredicate().equals(OWL.sameAs.asNode());
      if (!same && standsForRecord(subject.group(1))) {
        boolean edition =
            subject.group(1).equals(RECORD) && object.group(1).equals(Kind.MANIFESTATION.path());
        detachments.add(
            new Detachment(subject.group(2), object.group(1), object.group(2), edition));
      } else if (subject.group(1).equals(object.group(1)) && !subject.group(1).equals(RECORD)) {
        Kind kind = Kind.valueOf(subject.group(1).toUpperCase(Locale.ROOT));
        links.add(new Link(kind, new Grouper.Pair(subject.group(2), object.group(2)), same));
      }
    }
    for (Link link : links) {
      for (long key : link.keyNumbers()) {
        linksByKey.computeIfAbsent(key, absent -> new ArrayList<>()).add(link);
      }
    }
    detachmentsByRecord.putAll(
        detachments.stream().collect(Collectors.groupingBy(Detachment::recordId)));
  }

  public static Overrules read(Iris iris, Ledger ledger) {
    return new Overrules(
        iris, ledger.all(LedgerTable.OVERRULE).map(row -> ledger.read(row).quad()).toList());
  }

  public static void save(LedgerWriter rows, Quad statement) {
    LedgerHash hash = LedgerHash.of(statement);
    rows.put(
        LedgerTable.OVERRULE,
        hash.first(),
        hash.second(),
        new BlobEncoder().quad(statement).toBytes());
  }

  public static boolean isOverrule(Iris iris, Triple triple) {
    return (triple.getPredicate().equals(OWL.sameAs.asNode())
            || triple.getPredicate().equals(OWL.differentFrom.asNode()))
        && minted(iris, triple.getSubject()).isPresent()
        && minted(iris, triple.getObject()).isPresent();
  }

  public boolean has(Detachment detachment) {
    return detachments.contains(detachment);
  }

  public Stream<Link> links() {
    return links.stream();
  }

  List<Link> linksAt(long keyNumber) {
    return linksByKey.isEmpty() ? List.of() : linksByKey.getOrDefault(keyNumber, List.of());
  }

  public Stream<Link> linksUnlike(Overrules other) {
    return unshared(links, other.links);
  }

  public Stream<Detachment> detachmentsUnlike(Overrules other) {
    return unshared(detachments, other.detachments);
  }

  /** The mentions of one tier of a record, with a key of its own for each that is detached. */
  List<Mention> detach(String recordId, List<Mention> mentions) {
    List<Detachment> wanted = detachmentsByRecord.get(recordId);
    if (wanted == null) {
      return mentions;
    }
    List<Mention> result = new ArrayList<>(mentions);
    for (Detachment detachment : wanted) {
      for (int i : detachment.ofEditionOnly() ? new int[0] : targets(detachment, mentions)) {
        Mention mention = mentions.get(i);
        String text = mention.keys().getFirst().text() + ", kept apart for record " + recordId;
        List<Key> keys = new ArrayList<>(List.of(Key.of(Key.Role.IDENTITY, text)));
        mention.keys().stream().filter(key -> key.role() == Key.Role.EDITION).forEach(keys::add);
        result.set(i, Observation.KEPT_APART.mark(mention.withKeys(keys)));
      }
      if (standsForRecord(detachment.fromKind())) {
        result.replaceAll(
            mention -> isOwnEdition(mention) ? Observation.KEPT_APART.mark(mention) : mention);
      }
    }
    return result;
  }

  /** The mentions that name the thing. Failing that, a work or a record means the main work. */
  private static int[] targets(Detachment detachment, List<Mention> mentions) {
    String kind = standsForRecord(detachment.fromKind()) ? Kind.WORK.path() : detachment.fromKind();
    int[] ofKind =
        IntStream.range(0, mentions.size())
            .filter(
                i -> mentions.get(i).kind().path().equals(kind) && !mentions.get(i).established())
            .toArray();
    int[] named =
        IntStream.of(ofKind)
            .filter(
                i ->
                    mentions.get(i).keys().stream()
                        .anyMatch(key -> key.id().equals(detachment.fromId())))
            .toArray();
    return named.length == 0 && kind.equals(Kind.WORK.path())
        ? IntStream.of(ofKind).limit(1).toArray()
        : named;
  }

  private static boolean isOwnEdition(Mention mention) {
    return mention.kind() == Kind.MANIFESTATION && mention.established();
  }

  private static boolean standsForRecord(String kind) {
    return kind.equals(RECORD) || kind.equals(Kind.MANIFESTATION.path());
  }

  /** Whether the node is an IRI of the sort that a group or a record has. */
  public static boolean isMinted(Iris iris, Node node) {
    return minted(iris, node).isPresent();
  }

  private static Optional<Matcher> minted(Iris iris, Node node) {
    return iris.pathOf(node).map(MINTED::matcher).filter(Matcher::matches);
  }

  private static <T> Stream<T> unshared(Set<T> one, Set<T> other) {
    return Stream.concat(one.stream(), other.stream())
        .filter(each -> one.contains(each) != other.contains(each));
  }
}
