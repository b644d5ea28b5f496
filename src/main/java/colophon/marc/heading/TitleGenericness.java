package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** How little a title says of which work it names. */
enum TitleGenericness {
  DISTINCTIVE,
  /** It names only a form of publication: Annual report, Proceedings. */
  FORM,
  /** It names only a gathering of works: Poems, The complete novels of Jane Austen. */
  COLLECTION;

  static TitleGenericness of(String title, String creator) {
    String name = TextFolding.name(creator);
    List<String> nameWords = List.of(name.split(" ", -1));
    boolean collection = false;
    boolean form = false;
    boolean named = false;
    for (String word : TextFolding.name(title).split(" ", -1)) {
      if (ClueWords.COLLECTION.is(word)) {
        collection = true;
      } else if (ClueWords.FORM.is(word)) {
        form = true;
      } else if (nameWords.contains(word) || isPossessive(word, nameWords)) {
        named = true;
      } else if (!ClueWords.FILLER.is(word)) {
        return DISTINCTIVE;
      }
    }
    if (collection) {
      return COLLECTION;
    }
    return form || named ? FORM : DISTINCTIVE;
  }

  /**
   * A collection's title without the words that only qualify it: "Fables" for "Fables choisies".
   */
  static String coreOf(String title, String creator) {
    List<String> nameWords = List.of(TextFolding.name(creator).split(" ", -1));
    return StringUtils.capitalize(
        Stream.of(title.split("[\\s,.:;]+", -1))
            .filter(word -> !nameWords.contains(TextFolding.name(word)))
            .filter(word -> ClueWords.COLLECTION.is(TextFolding.name(word)))
            .collect(Collectors.joining(" ")));
  }

  private static boolean isPossessive(String word, List<String> nameWords) {
    return word.endsWith("s") && nameWords.contains(word.substring(0, word.length() - 1));
  }
}
