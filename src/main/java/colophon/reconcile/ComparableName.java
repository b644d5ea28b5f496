package colophon.reconcile;

import colophon.cluster.key.TextFolding;
import colophon.reconcile.ReconciliationType.Naming;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A name made ready for comparing.
 *
 * @param form folded; for a person, without dates, titles or a fuller form
 * @param turned a name such as "Austen, Jane" with its forenames first; else the form again
 * @param born the year that a person's name gives, if it does
 */
record ComparableName(String form, String turned, Optional<Integer> born, Optional<Integer> died) {
  /** The likeness of names that are not the same never passes this. */
  private static final double NEARLY = 0.9;

  private static final double INITIAL = 0.8;
  private static final double LEAST_RESPELLING = 0.6;
  private static final int LONGEST = 500;
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)\\d{3,4}(?!\\d)");
  private static final Pattern DATES =
      Pattern.compile(
          "(?i)(?:\\b(?:b|d|ca?|fl|born|died|active|approximately)\\b\\.? ?){0,2}[-–†]?\\d.*");
  private static final Pattern DEATH_ONLY = Pattern.compile("(?i)(?:d\\b|died|[-–†]).*");
  private static final Pattern NO_LIFE_SPAN = Pattern.compile("(?i)^fl|active|B\\.? ?C|i\\. ?e");
  private static final Pattern PARENTHESIS = Pattern.compile("\\([^()]*\\)?");

  static ComparableName of(String whole, Naming naming) {
    String text = clipped(whole);
    if (naming == Naming.PERSON) {
      return ofPerson(text);
    }
    // Accents tell terms and places apart: kor, kór and kör are three subjects.
    String form = naming == Naming.TERM ? TextFolding.term(text) : TextFolding.title(text);
    return new ComparableName(form, form, Optional.empty(), Optional.empty());
  }

  static String clipped(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST));
  }

  static List<Integer> yearsIn(String text) {
    return YEAR.matcher(text).results().map(year -> Integer.valueOf(year.group())).toList();
  }

  /** "Dylan Thomas" is "Thomas, Dylan", but "Dylan, Thomas" is not. */
  boolean isSameAs(ComparableName other) {
    return !form.isEmpty()
        && (form.equals(other.form)
            || (form.equals(turned) && form.equals(other.turned))
            || (other.form.equals(other.turned) && turned.equals(other.form)));
  }

  /** From 0 to 1: the share of the words of both that have a partner in the other. */
  double likeness(ComparableName other) {
    if (isSameAs(other)) {
      return 1;
    }
    List<String> mine = words();
    List<String> theirs = new ArrayList<>(other.words());
    int all = mine.size() + theirs.size();
    List<String> unpaired = new ArrayList<>();
    double shared = 0;
    for (String word : mine) {
      if (theirs.remove(word)) {
        shared++;
      } else {
        unpaired.add(word);
      }
    }
    for (String word : unpaired) {
      shared += takeNearest(word, theirs);
    }
    return all == 0 ? 0 : NEARLY * 2 * shared / all;
  }

  private List<String> words() {
    return form.isEmpty() ? List.of() : List.of(TextFolding.name(form).split(" ", -1));
  }

  private static ComparableName ofPerson(String text) {
    Optional<MatchResult> found =
        DATES.matcher(text).results().findFirst().filter(at -> at.start() > 0);
    String dates = found.map(MatchResult::group).orElse("");
    String bare =
        PARENTHESIS.matcher(text.substring(0, text.length() - dates.length())).replaceAll("");
    String[] parts = bare.split(",", -1);
    String forenames = parts.length > 1 ? parts[1] : "";
    List<Integer> years = NO_LIFE_SPAN.matcher(dates).find() ? List.of() : yearsIn(dates);
    boolean deathOnly = DEATH_ONLY.matcher(dates).matches();
    return new ComparableName(
        TextFolding.name(parts[0] + " " + forenames),
        TextFolding.name(forenames + " " + parts[0]),
        years.stream().findFirst().filter(year -> !deathOnly),
        years.stream().skip(deathOnly ? 0 : 1).findFirst());
  }

  private static double takeNearest(String word, List<String> others) {
    double best = 0;
    String nearest = "";
    for (String other : others) {
      boolean initial =
          (word.length() == 1 && other.startsWith(word))
              || (other.length() == 1 && word.startsWith(other));
      double likeness = initial ? INITIAL : sharedPairs(word, other);
      if (likeness >= LEAST_RESPELLING && likeness > best) {
        best = likeness;
        nearest = other;
      }
    }
    others.remove(nearest);
    return best;
  }

  /** Dice's coefficient over pairs of letters. */
  private static double sharedPairs(String one, String other) {
    Set<String> mine = pairs(" " + one + " ");
    Set<String> theirs = pairs(" " + other + " ");
    return 2.0 * mine.stream().filter(theirs::contains).count() / (mine.size() + theirs.size());
  }

  private static Set<String> pairs(String word) {
    return IntStream.range(1, word.length())
        .mapToObj(end -> word.substring(end - 1, end + 1))
        .collect(Collectors.toSet());
  }
}
