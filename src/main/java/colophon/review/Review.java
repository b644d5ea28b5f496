package colophon.review;

import colophon.review.Decision.Answer;
import colophon.review.DecisionRefused.Cause;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;

/**
 * The doubtful cases of a store, and a cataloguer's answers to them. Any thread may call it, with
 * no snapshot open. An answer has its effect when the call returns, or is refused with {@link
 * DecisionRefused}. An IRI that has moved stands for its successor.
 */
public final class Review {
  /**
   * The cases that have not been settled, in order.
   *
   * @param postponed those that were answered "later"
   * @param waiting how many entities have yet to be looked at
   */
  public record Agenda(List<ReviewCase> open, List<ReviewCase> postponed, int waiting) {}

  private final Store store;
  private final CaseIndex index = new CaseIndex();
  private final Object deciding = new Object();

  public Review(Store store) {
    this.store = store;
  }

  /** Looks for cases for no longer than it is allowed. The next call goes on from there. */
  public Agenda agenda(Duration allowed) {
    synchronized (index) {
      try (Snapshot snapshot = store.snapshot()) {
        List<ReviewCase> cases = index.cases(snapshot, store.epoch(), allowed);
        GroupReader reader = new GroupReader(snapshot);
        Set<String> settled = new HashSet<>();
        Set<String> later = new HashSet<>();
        for (Decision decision : DecisionLog.read(snapshot)) {
          (decision.answer() == Answer.LATER ? later : settled).add(decision.caseKey(reader));
          // The two sides of a join that was parted are not offered as a pair.
          decision
              .overrules()
              .forEach(it -> settled.add(reader.keyOf(it.getSubject(), it.getObject())));
        }
        Map<Boolean, List<ReviewCase>> parts =
            cases.stream()
                .filter(it -> !settled.contains(it.key()))
                .collect(Collectors.partitioningBy(it -> later.contains(it.key())));
        return new Agenda(
            parts.getOrDefault(false, List.of()),
            parts.getOrDefault(true, List.of()),
            index.waiting());
      }
    }
  }

  /** Answers for any two entities of one kind. After "same" the second keeps its IRI. */
  public Decision answer(Node one, Node other, Answer answer) {
    return decide(
        reader -> {
          Node first = present(reader, one);
          Node second = present(reader, other);
          if (first.equals(second)) {
            throw new DecisionRefused(Cause.ALREADY_ONE);
          }
          if (!reader.kind(first).equals(reader.kind(second))) {
            throw new DecisionRefused(Cause.OTHER_KINDS);
          }
          OverrulePlan plan =
              switch (answer) {
                case SAME -> OverrulePlan.merge(first, second);
                case DIFFERENT -> OverrulePlan.keepApart(reader, first, second);
                case LATER -> OverrulePlan.nothing();
              };
          return new Proposal(
              note(answer, first, second, "", reader.heading(first), reader.heading(second)), plan);
        });
  }

  /** Answers for a join that looks wrong. */
  public Decision answer(Node entity, String part, Answer answer) {
    return decide(
        reader -> {
          Node whole = present(reader, entity);
          ReviewCase.Join join =
              SuspectJoinFinder.in(reader, whole, reader.snapshot().memberships(whole)).stream()
                  .filter(it -> it.part().equals(part))
                  .findFirst()
                  .orElseThrow(() -> new DecisionRefused(Cause.GONE));
          OverrulePlan plan =
              switch (answer) {
                case SAME -> OverrulePlan.confirm(reader, join);
                case DIFFERENT -> OverrulePlan.split(reader, join);
                case LATER -> OverrulePlan.nothing();
              };
          return new Proposal(
              note(answer, whole, whole, part, join.heading(), reader.heading(whole)), plan);
        });
  }

  /** Takes a record out of an entity. It takes its whole edition out of a work or an expression. */
  public Decision takeOut(Node record, Node entity) {
    return decide(
        reader -> {
          Node whole = present(reader, entity);
          OverrulePlan plan = OverrulePlan.takeOut(reader, record, whole);
          String title =
              reader.objects(record, FOAF.primaryTopic.asNode(), 1).stream()
                  .map(reader::label)
                  .findFirst()
                  .orElse("");
          return new Proposal(
              note(Answer.DIFFERENT, record, whole, "", title, reader.heading(whole)), plan);
        });
  }

  public void undo(String decisionId) {
    synchronized (deciding) {
      Decision decision =
          store.read(DecisionLog::read).stream()
              .filter(it -> it.id().equals(decisionId))
              .findFirst()
              .orElseThrow(() -> new DecisionRefused(Cause.GONE));
      replace(List.of(decision), List.of());
    }
  }

  private record Proposal(Decision decision, OverrulePlan plan) {}

  /**
   * What grouping makes of an overrule is known only once it is committed. One that had no effect
   * is taken back, and the earlier answers to the same question are restored.
   */
  private Decision decide(Function<GroupReader, Proposal> proposer) {
    synchronized (deciding) {
      Proposal proposal = read(proposer);
      List<Decision> earlier = read(reader -> answersLike(reader, proposal.decision()));
      for (List<Triple> overrules : proposal.plan().attempts()) {
        Decision decision = proposal.decision().with(overrules);
        replace(earlier, List.of(decision));
        if (read(proposal.plan().holds()::test)) {
          return decision.part().isEmpty() ? decision : regathered(decision);
        }
        replace(List.of(decision), earlier);
      }
      throw new DecisionRefused(proposal.plan().failure());
    }
  }

  private Decision regathered(Decision split) {
    List<Triple> mergers = read(reader -> OverrulePlan.regather(reader, split));
    if (mergers.isEmpty()) {
      return split;
    }
    Decision whole =
        split.with(Stream.concat(split.overrules().stream(), mergers.stream()).toList());
    replace(List.of(), List.of(whole));
    return whole;
  }

  /** Those that were given at the desk. What was written by other means is never replaced. */
  private static List<Decision> answersLike(GroupReader reader, Decision decision) {
    String key = decision.caseKey(reader);
    return DecisionLog.read(reader.snapshot()).stream()
        .filter(it -> it.time().isPresent() && it.caseKey(reader).equals(key))
        .toList();
  }

  private void replace(List<Decision> removed, List<Decision> added) {
    store.write(
        data -> {
          removed.forEach(decision -> DecisionLog.remove(data, store.iris(), decision));
          added.forEach(decision -> DecisionLog.add(data, store.iris(), decision));
        });
  }

  private <T> T read(Function<GroupReader, T> reading) {
    return store.read(snapshot -> reading.apply(new GroupReader(snapshot)));
  }

  private static Node present(GroupReader reader, Node iri) {
    return reader.current(iri).orElseThrow(() -> new DecisionRefused(Cause.GONE));
  }

  private static Decision note(
      Answer answer, Node one, Node other, String part, String heading, String otherHeading) {
    Optional<Instant> now = Optional.of(Instant.now().truncatedTo(ChronoUnit.MILLIS));
    return new Decision(
        DecisionLog.newId(), answer, now, one, other, part, heading, otherHeading, List.of());
  }
}
