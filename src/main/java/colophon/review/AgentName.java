package colophon.review;

import colophon.cluster.evidence.Slips;
import colophon.cluster.key.TextFolding;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The name of a person or a body, taken apart for comparing it with others. */
sealed interface AgentName permits PersonForm, BodyForm {
  /** Names that share none of these are not compared. */
  Set<String> blocks();

  /** How the two are alike, if they are. */
  Optional<ReviewReason> likeness(AgentName other);

  /** Whether two headings have a word in common, or cannot have for being in different scripts. */
  static boolean overlap(String one, String other) {
    List<String> words = Cognates.words(lettersOf(one), Set.of());
    List<String> others = Cognates.words(lettersOf(other), Set.of());
    return words.isEmpty()
        || others.isEmpty()
        || scriptOf(words) != scriptOf(others)
        || words.stream()
            .anyMatch(
                word ->
                    others.stream()
                        .anyMatch(it -> Cognates.areAkin(word, it) || Slips.areOneName(word, it)));
  }

  private static String lettersOf(String heading) {
    return TextFolding.name(heading).replaceAll("\\d", "");
  }

  private static Character.UnicodeScript scriptOf(List<String> words) {
    return Character.UnicodeScript.of(words.getFirst().codePointAt(0));
  }
}
