package colophon.search.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.CharUtils;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;

/**
 * Turns text into what is compared: words without case or accents. It works on strings, not as a
 * Lucene analyzer, so that an author's names are analysed once for all of her books.
 */
public final class WordAnalyzer {
  private static final int LONGEST_WORD = 60;
  private static final int LONGEST_KEY = 200;

  private WordAnalyzer() {}

  /** The words that a search for this text must find. */
  public static List<String> of(String text) {
    List<String> words = new ArrayList<>();
    split(fold(text), false, words);
    return words;
  }

  /** Adds every word by which this text can be found. */
  public static void index(String text, Collection<String> words) {
    String folded = fold(text);
    split(folded, true, words);
    if (folded.indexOf('\'') >= 0) {
      // "Gulliver's" is typed as "gullivers" too.
      split(folded.replace("'", ""), true, words);
    }
  }

  /** The whole text as one term. A title such as "?" has no words, and is its own key. */
  public static String key(String text) {
    String joined = String.join("", of(text));
    return clipped(joined.isEmpty() ? text.strip() : joined, LONGEST_KEY);
  }

  /** One term for "Austen, Jane, 1775-1817" and "Jane Austen". */
  public static String nameKey(String text) {
    List<String> words =
        of(text).stream().filter(word -> !Character.isDigit(word.charAt(0))).sorted().toList();
    return words.isEmpty() ? key(text) : "~" + clipped(String.join(" ", words), LONGEST_KEY);
  }

  public static String clipped(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    return text.substring(0, length - (Character.isLowSurrogate(text.charAt(length)) ? 1 : 0));
  }

  private static String fold(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return ICUFoldingFilter.NORMALIZER.normalize(text);
      }
    }
    return text.toLowerCase(Locale.ROOT);
  }

  private static void split(String text, boolean indexing, Collection<String> words) {
    int start = 0;
    while (start < text.length()) {
      int first = text.codePointAt(start);
      int end = start + Character.charCount(first);
      if (isWordPart(first)) {
        boolean unspaced = isUnspaced(first);
        while (end < text.length()) {
          int next = text.codePointAt(end);
          if (!isWordPart(next) || isUnspaced(next) != unspaced) {
            break;
          }
          end += Character.charCount(next);
        }
        if (unspaced) {
          pairs(text.substring(start, end).codePoints().toArray(), indexing, words);
        } else {
          words.add(clipped(text.substring(start, end), LONGEST_WORD));
        }
      }
      start = end;
    }
  }

  /** Where words are not spaced, overlapping pairs of characters stand in for them. */
  private static void pairs(int[] characters, boolean indexing, Collection<String> words) {
    for (int i = 0; i < characters.length; i++) {
      if (indexing || characters.length == 1) {
        words.add(new String(characters, i, 1));
      }
      if (i + 1 < characters.length) {
        words.add(new String(characters, i, 2));
      }
    }
  }

  private static boolean isWordPart(int character) {
    if (character < 0x80) {
      return CharUtils.isAsciiAlphanumeric((char) character);
    }
    if (Character.isLetterOrDigit(character)) {
      return true;
    }
    int type = Character.getType(character);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  private static boolean isUnspaced(int character) {
    return character >= 0x0E00
        && switch (Character.UnicodeScript.of(character)) {
          case HAN, HIRAGANA, KATAKANA, HANGUL, THAI, LAO, KHMER, MYANMAR -> true;
          default -> false;
        };
  }
}
