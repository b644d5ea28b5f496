package colophon.cluster.vote;

import colophon.cluster.key.Observation;
import colophon.cluster.key.Traits;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/** Counts the votes of one group's mentions. */
public final class Poll {
  /** A creator needs more than one in this many of the records that name any. */
  private static final int CREATORS_SHARE = 3;

  private Poll() {}

  /**
   * The votes that were lost, by the names of their traits.
   *
   * @param members with the one that names the group first
   */
  public static Set<String> lostVotes(List<Mention> members) {
    Set<String> lost = new HashSet<>();
    boolean family = members.getFirst().kind() == Kind.FAMILY;
    if (members.size() == 1 && !family) {
      return lost;
    }
    Set<String> cast = new TreeSet<>();
    for (Mention member : members) {
      member.traits().keySet().stream()
          .filter(trait -> trait.startsWith(Traits.VOTE))
          .forEach(cast::add);
    }
    for (Question question : cast.isEmpty() ? new Question[0] : Question.values()) {
      List<String> answers = cast.stream().filter(question::asks).toList();
      if (answers.size() > 1 || family) {
        lost.addAll(answers);
        carried(question, answers, members).forEach(lost::remove);
      }
    }
    return lost;
  }

  private static List<String> carried(
      Question question, List<String> answers, List<Mention> members) {
    return switch (question) {
      case MEMBER -> answers.size() > 1 ? answers : List.of();
      case CREATOR -> creators(answers, members);
      case ORIGINAL_LANGUAGE -> {
        List<String> best = mostVoted(answers, answer -> languageVotes(answer, members));
        yield best.size() == 1 ? best : List.of();
      }
      default -> mostVoted(answers, answer -> votes(answer, members)).stream().limit(1).toList();
    };
  }

  /** A citation names only the first author, so citations vote only where no edition does. */
  private static List<String> creators(List<String> answers, List<Mention> members) {
    List<Mention> all =
        members.stream()
            .filter(member -> member.traits().keySet().stream().anyMatch(Question.CREATOR::asks))
            .toList();
    List<Mention> editions = all.stream().filter(Observation.EMBODIED::isIn).toList();
    List<Mention> voters = editions.isEmpty() ? all : editions;
    List<Mention> authorities = all.stream().filter(Mention::established).toList();
    List<String> carried =
        answers.stream()
            .filter(
                answer ->
                    votes(answer, authorities) > 0
                        || votes(answer, voters) * CREATORS_SHARE > voters.size())
            .toList();
    return carried.isEmpty() ? mostVoted(answers, answer -> votes(answer, voters)) : carried;
  }

  /** A text under another title than the work's may well be a translation that does not say so. */
  private static long languageVotes(String answer, List<Mention> members) {
    String title = members.getFirst().keys().getFirst().id();
    long sum = 0;
    for (Mention member : members) {
      int weight = Integer.parseInt(member.traits().getOrDefault(answer, "0"));
      if (weight == Ballot.STATED || member.keys().stream().anyMatch(key -> isName(key, title))) {
        sum += weight;
      }
    }
    return sum;
  }

  private static boolean isName(Key key, String id) {
    return key.role().names() && key.id().equals(id);
  }

  private static long votes(String answer, List<Mention> voters) {
    return voters.stream().filter(voter -> voter.traits().containsKey(answer)).count();
  }

  private static List<String> mostVoted(List<String> answers, ToLongFunction<String> votes) {
    long most = answers.stream().mapToLong(votes).max().orElse(0);
    return answers.stream().filter(answer -> votes.applyAsLong(answer) == most).toList();
  }
}
