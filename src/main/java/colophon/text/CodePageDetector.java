package colophon.text;

import colophon.model.Bundled;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Guesses the code page of text that is not UTF-8. It looks only at the words that have a byte
 * beyond ASCII, because detectors that model whole languages are misled by a catalogue's codes,
 * numbers and English notes. Whoever acts on a guess must tell the user.
 */
public final class CodePageDetector {
  private static final List<Charset> CANDIDATES =
      Stream.of(
              "windows-1252", "windows-1250", "ISO-8859-2", "windows-1251", "IBM852", "x-MacRoman")
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  private static final Map<String, String> ALPHABETS =
      Bundled.rows("text/alphabets.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0), row -> row.get(1)));

  private static final List<Pattern> UNLIKELY =
      Bundled.lines("text/unlikely-spellings.txt").stream().map(Pattern::compile).toList();

  private static final int MOST_WORDS = 400;
  private static final int LONGEST_WORD = 60;

  /**
   * One way to read the bytes.
   *
   * @param oddities how many of the resulting characters are out of place
   * @param foreign how many of the letters the expected language lacks
   * @param weighed how many bytes beyond ASCII were looked at
   */
  public record Guess(Charset charset, int oddities, int foreign, int weighed) {
    /** False for text in none of the code pages, such as Shift JIS. */
    public boolean isCredible() {
      return oddities <= 2 || 3 * oddities <= weighed;
    }
  }

  private CodePageDetector() {}

  /**
   * Every code page, the likeliest first.
   *
   * @param language the MARC code of the text's probable language, or empty
   */
  public static List<Guess> rank(byte[] bytes, String language) {
    List<byte[]> words = words(bytes);
    return CANDIDATES.stream()
        .map(charset -> weigh(words, charset, language))
        .sorted(Comparator.comparingInt(Guess::oddities).thenComparingInt(Guess::foreign))
        .toList();
  }

  /** How well the bytes read in a character set that is not among the usual ones. */
  public static Guess weigh(byte[] bytes, Charset charset, String language) {
    return weigh(words(bytes), charset, language);
  }

  /** How many letters of the text the language lacks; none if its alphabet is not known. */
  public static int foreignLetters(String text, String language) {
    String alphabet = ALPHABETS.get(language);
    return alphabet == null ? 0 : outside(alphabet, text);
  }

  private static Guess weigh(List<byte[]> words, Charset charset, String language) {
    int oddities = 0;
    int foreign = 0;
    int weighed = 0;
    for (byte[] bytes : words) {
      String word = new String(bytes, charset);
      oddities +=
          ALPHABETS.values().stream().mapToInt(known -> outside(known, word)).min().orElse(0);
      for (Pattern unlikely : UNLIKELY) {
        oddities += (int) unlikely.matcher(word).results().count();
      }
      foreign += foreignLetters(word, language);
      weighed += (int) word.chars().filter(c -> c > 0x7F).count();
    }
    return new Guess(charset, oddities, foreign, weighed);
  }

  private static int outside(String alphabet, String word) {
    int count = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c > 0x7F && Character.isLetter(c) && alphabet.indexOf(Character.toLowerCase(c)) < 0) {
        count++;
      }
    }
    return count;
  }

  private static List<byte[]> words(byte[] bytes) {
    List<byte[]> words = new ArrayList<>();
    int start = 0;
    boolean beyondAscii = false;
    for (int i = 0; i <= bytes.length && words.size() < MOST_WORDS; i++) {
      if (i < bytes.length && (bytes[i] < 0 || Character.isLetter(bytes[i]))) {
        beyondAscii |= bytes[i] < 0;
        continue;
      }
      if (beyondAscii) {
        words.add(Arrays.copyOfRange(bytes, start, Math.min(i, start + LONGEST_WORD)));
      }
      start = i + 1;
      beyondAscii = false;
    }
    return words;
  }
}
