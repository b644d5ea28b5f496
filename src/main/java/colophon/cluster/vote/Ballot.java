package colophon.cluster.vote;

import java.util.List;
import java.util.function.IntFunction;

/**
 * One record's answer to a question, and the statements that stand or fall with it. Things and
 * statements are given by their positions in the record's description.
 *
 * @param thing the mention whose group is asked
 * @param answer as text; empty if {@code answerThing} gives it
 * @param answerThing a thing of an earlier tier, or {@link #NONE}
 * @param weight {@link #IMPLIED} or {@link #STATED}
 * @param dependent for a creator, the edition that keeps a link to the agent if the vote is lost.
 *     For an original language, the expression that is then a translation. Else {@link #NONE}.
 */
public record Ballot(
    int thing,
    Question question,
    String answer,
    int answerThing,
    int weight,
    List<Integer> statements,
    int dependent) {
  public static final int NONE = -1;

  /** The weight of what a record only implies, as by showing no sign of being a translation. */
  public static final int IMPLIED = 1;

  public static final int STATED = 2;

  /** The name of the trait that carries it. */
  public String vote(IntFunction<String> pathOfThing) {
    return question.voteFor(answerThing == NONE ? answer : pathOfThing.apply(answerThing));
  }
}
