package colophon.cluster.key;

import colophon.cluster.evidence.TitleWords;
import colophon.model.Bundled;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reduces text to what must be equal for two headings to be the same. */
public final class TextFolding {
  private static final Map<Character, String> UNDECOMPOSED =
      Map.of(
          'ł', "l", 'ø', "o", 'đ', "d", 'ð', "d", 'þ', "th", 'ß', "ss", 'æ', "ae", 'œ', "oe", 'ı',
          "i", 'ς', "σ");
  private static final String APOSTROPHES = "'’‘`´ʻʼʹʺ";

  /**
   * ISBD's marks, also in their Arabic and East Asian forms, and the signs that set the direction.
   */
  private static final String FINAL_MARKS = " ,;:/=.\t،؛，；：／\u200e\u200f\u202c";

  private static final char IGNORED = 0;

  /** What each ASCII character folds to: itself in lower case, a space, or nothing. */
  private static final char[] ASCII = asciiFolds();

  private static final Set<String> ARTICLES = words("cluster/articles.txt");

  private static final Set<String> CONJUNCTIONS = words("cluster/conjunctions.txt");

  private static final Set<String> ABBREVIATIONS =
      Set.of(String.join(" ", Bundled.lines("cluster/abbreviations.txt")).split(" ", -1));
  private static final int LONGEST_TRAILING_ARTICLE = 8;

  private TextFolding() {}

  /** Lower-case words without accents or punctuation. */
  public static String name(String text) {
    return isAscii(text)
        ? foldAscii(text)
        : fold(Normalizer.normalize(text, Normalizer.Form.NFKD), true);
  }

  /** Like a name, but with its accents: kor, kór and kör are three subjects. */
  public static String term(String text) {
    return isAscii(text)
        ? foldAscii(text)
        : fold(Normalizer.normalize(text, Normalizer.Form.NFKC), false);
  }

  /** Like a name, without leading articles, and with every word for "and" written as one sign. */
  public static String title(String text) {
    String[] words =
        name(withoutElision(withoutTrailingArticle(text))
                .replace("&", " and ")
                .replace(" + ", " and "))
            .split(" ", -1);
    int first = 0;
    while (first < words.length - 1
        && ARTICLES.contains(words[first])
        && !isEnglishWord(words, first, text)) {
      first++;
    }
    StringBuilder title = new StringBuilder(words[first]);
    for (int i = first + 1; i < words.length; i++) {
      boolean joins = i < words.length - 1 && CONJUNCTIONS.contains(words[i]);
      title.append(' ').append(joins ? "&" : words[i]);
    }
    return title.toString();
  }

  /**
   * The text without the punctuation that separated it from the next element. The full stop of an
   * initial or an abbreviation stays, and so does an ellipsis.
   */
  public static String trim(String text) {
    int end = text.length();
    while (end > 0 && FINAL_MARKS.indexOf(text.charAt(end - 1)) >= 0) {
      if (text.charAt(end - 1) == '.' && ownsStop(text, end)) {
        break;
      }
      end--;
    }
    return text.substring(0, end).strip();
  }

  /** The folded entries of a bundled list, which separates them by commas and line ends. */
  public static Set<String> words(String path) {
    return Bundled.lines(path).stream()
        .flatMap(line -> Arrays.stream(line.split(",")))
        .map(TextFolding::name)
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** "I sing the body electric", "I, Claudius" and "As you like it" begin with no article. */
  private static boolean isEnglishWord(String[] words, int at, String text) {
    return TitleWords.ARTICLE.has(words[at])
        && (text.startsWith(",", words[at].length())
            || Stream.of(words).skip(at + 1L).anyMatch(TitleWords.ENGLISH::has));
  }

  private static boolean ownsStop(String text, int end) {
    return endsInInitial(text, end - 1)
        || text.startsWith("...", end - 3)
        || ABBREVIATIONS.contains(text.substring(text.lastIndexOf(' ', end - 1) + 1, end));
  }

  private static boolean endsInInitial(String text, int end) {
    return end > 1
        && Character.isUpperCase(text.charAt(end - 1))
        && (text.charAt(end - 2) == ' '
            || Character.getType(text.charAt(end - 2)) == Character.NON_SPACING_MARK
            || text.charAt(end - 2) == '.'
            || text.charAt(end - 2) == '-');
  }

  /** Some catalogues file "Les misérables" as "Misérables (Les)" or "Misérables, Les". */
  private static String withoutTrailingArticle(String text) {
    int start = Math.max(text.lastIndexOf(" ("), text.lastIndexOf(", "));
    if (start <= 0 || text.length() - start > LONGEST_TRAILING_ARTICLE) {
      return text;
    }
    String last = name(text.substring(start));
    boolean article = last.length() > 1 ? ARTICLES.contains(last) : text.contains("(L'");
    return article ? text.substring(0, start) : text;
  }

  private static String withoutElision(String text) {
    boolean elided =
        text.length() > 2
            && Character.toLowerCase(text.charAt(0)) == 'l'
            && APOSTROPHES.indexOf(text.charAt(1)) >= 0;
    return elided ? text.substring(2) : text;
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= ASCII.length) {
        return false;
      }
    }
    return true;
  }

  private static char[] asciiFolds() {
    char[] folds = new char[128];
    for (char c = 0; c < folds.length; c++) {
      folds[c] = isIgnored(c) ? IGNORED : isSignificant(c) ? Character.toLowerCase(c) : ' ';
    }
    return folds;
  }

  /** Most text needs no normalizing, and each record is folded dozens of times. */
  private static String foldAscii(String text) {
    char[] folded = new char[text.length()];
    int length = 0;
    char last = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = ASCII[text.charAt(i)];
      if (c != IGNORED && (c != ' ' || last != ' ')) {
        folded[length++] = c;
        last = c;
      }
    }
    return new String(folded, 0, length > 0 && last == ' ' ? length - 1 : length);
  }

  private static String fold(String text, boolean dropAccents) {
    String lower = text.toLowerCase(Locale.ROOT);
    StringBuilder folded = new StringBuilder(lower.length());
    boolean gap = false;
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      boolean ascii = c < ASCII.length;
      if (ascii ? ASCII[c] == IGNORED : isIgnored(c) || (dropAccents && isAccent(c))) {
        continue;
      }
      if (ascii ? ASCII[c] == ' ' : !isSignificant(c)) {
        gap = !folded.isEmpty();
        continue;
      }
      if (gap) {
        folded.append(' ');
        gap = false;
      }
      String plain = dropAccents && !ascii ? UNDECOMPOSED.get(c) : null;
      if (plain == null) {
        folded.append(c);
      } else {
        folded.append(plain);
      }
    }
    return folded.toString();
  }

  private static boolean isIgnored(char c) {
    return c == '['
        || c == ']'
        || APOSTROPHES.indexOf(c) >= 0
        || Character.getType(c) == Character.FORMAT;
  }

  /** The marks of Indic and Japanese writing are not accents: they spell other words. */
  private static boolean isAccent(char c) {
    return (c >= 0x300 && c <= 0x36f) || (c >= 0xfe20 && c <= 0xfe2f);
  }

  /** C, C++ and C# are different subjects, and E flat is not E. */
  private static boolean isSignificant(char c) {
    return Character.isLetterOrDigit(c)
        || Character.isSurrogate(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK
        || "+#♭♯".indexOf(c) >= 0;
  }
}
