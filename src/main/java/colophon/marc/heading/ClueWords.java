package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import colophon.model.Bundled;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sorts of word in {@code clues.tsv}. Every method takes folded text. */
enum ClueWords {
  TRANSLATION("trl"),
  ADAPTATION("adp"),
  ABRIDGEMENT("abr"),
  DIRECTION("drt", "fmd", "tld", "rdd"),
  AUTHORSHIP("aut"),
  COMPILATION("edt", "com", "edc"),
  TRANSLATED,
  SOURCE,
  DERIVATION,
  PLAY,
  NOVEL,
  NOVELS,
  STORIES,
  CONVENTIONAL,
  ORIGINAL_LABEL,
  NOT_ORIGINAL,
  RETITLING,
  BYLINE,
  TRADE,
  SET,
  PRINT,
  ELECTRONIC,
  REVISION,
  EDITION,
  DESCRIPTION,
  GENRE,
  PARTICLE,
  STUDY,
  PART,
  REPORT_SERIES,
  NUMBER,
  ALTERNATIVE,
  MISCELLANY,
  SELECTIONS,
  ORIGINAL_TITLE,
  COLLECTION,
  FORM,
  FILLER;

  private record Phrase(String text, boolean anyEnding) {}

  private static final Map<ClueWords, Int2ObjectMap<List<Phrase>>> BY_OPENING = read();

  private final String relators;

  ClueWords(String... relators) {
    this.relators = String.join(" ", relators);
  }

  /** The codes of the relators that stand for this activity. */
  Set<String> relators() {
    return Set.of(relators.split(" ", -1));
  }

  boolean in(String folded) {
    return end(folded) >= 0;
  }

  /** Whether the whole text is one of the phrases. */
  boolean is(String folded) {
    return endOfPhraseAt(folded, 0) == folded.length();
  }

  boolean begins(String folded) {
    return endOfPhraseAt(folded, 0) >= 0;
  }

  /** What follows the first of the phrases; empty if there is none. */
  String after(String folded) {
    int end = end(folded);
    return end < 0 ? "" : folded.substring(end).strip();
  }

  private int end(String folded) {
    int start = 0;
    do {
      int end = endOfPhraseAt(folded, start);
      if (end >= 0) {
        return end;
      }
      start = folded.indexOf(' ', start) + 1;
    } while (start > 0);
    return -1;
  }

  private int endOfPhraseAt(String folded, int start) {
    if (start >= folded.length()) {
      return -1;
    }
    Int2ObjectMap<List<Phrase>> phrases = BY_OPENING.getOrDefault(this, Int2ObjectMaps.emptyMap());
    int longest = endOfLongest(phrases.get(opening(folded, start, 1)), folded, start);
    return start + 1 == folded.length()
        ? longest
        : Math.max(longest, endOfLongest(phrases.get(opening(folded, start, 2)), folded, start));
  }

  /** The first character or two as one number, by which few phrases remain to be compared. */
  private static int opening(String text, int start, int length) {
    return text.charAt(start) << Character.SIZE | (length > 1 ? text.charAt(start + 1) : 0);
  }

  private static int endOfLongest(@Nullable List<Phrase> phrases, String folded, int start) {
    if (phrases == null) {
      return -1;
    }
    int longest = -1;
    for (Phrase phrase : phrases) {
      if (folded.startsWith(phrase.text(), start)) {
        int end = start + phrase.text().length();
        int space = folded.indexOf(' ', end);
        int endOfWord = space < 0 ? folded.length() : space;
        if (phrase.anyEnding() || end == endOfWord) {
          longest = Math.max(longest, endOfWord);
        }
      }
    }
    return longest;
  }

  private static Map<ClueWords, Int2ObjectMap<List<Phrase>>> read() {
    Map<ClueWords, Int2ObjectMap<List<Phrase>>> clues = new EnumMap<>(ClueWords.class);
    for (List<String> row : Bundled.rows("marc/heading/clues.tsv")) {
      for (String entry : row.get(1).split(",", -1)) {
        Phrase phrase = new Phrase(TextFolding.name(entry), entry.endsWith("*"));
        clues
            .computeIfAbsent(valueOf(row.get(0)), clue -> new Int2ObjectOpenHashMap<>())
            .computeIfAbsent(
                opening(phrase.text(), 0, phrase.text().length()), opening -> new ArrayList<>())
            .add(phrase);
      }
    }
    return clues;
  }
}
