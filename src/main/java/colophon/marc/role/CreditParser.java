package colophon.marc.role;

import colophon.marc.role.RoleClues.Clue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * Takes one statement of responsibility apart into names and roles. A name has the roles that stand
 * between it and the name before it or, after a mere "and" or comma, the roles of that name.
 */
final class CreditParser {
  private static final int LONGEST_AMBIGUOUS_CLUE = 4;

  private final String statement;
  private final RoleClues clues;
  private final Set<String> nameWords;
  private final List<StatementWord> words;
  private final List<Credit> credits = new ArrayList<>();
  private final List<StatementWord> name = new ArrayList<>();
  private final Set<String> roles = new LinkedHashSet<>();

  /** Where the credits that share the present roles begin. */
  private int listStart;

  private boolean bare = true;

  /** After "from" or "for", a capital begins something else than the doer's name. */
  private boolean aside;

  private CreditParser(String statement, RoleClues clues, Set<String> nameWords) {
    this.statement = statement;
    this.clues = clues;
    this.nameWords = nameWords;
    this.words = StatementWord.allIn(statement);
  }

  /** The name words are the folded words of the record's personal names, which are never clues. */
  static List<Credit> parse(String statement, RoleClues clues, Set<String> nameWords) {
    CreditParser parser = new CreditParser(statement, clues, nameWords);
    int at = 0;
    while (at < parser.words.size()) {
      at += parser.read(at);
    }
    parser.endName();
    if (!parser.roles.isEmpty() && parser.credits.size() == parser.listStart) {
      parser.credits.add(new Credit("", Set.copyOf(parser.roles), false, statement));
    }
    return parser.credits;
  }

  /** Reads what begins at a word, and returns how many words that was. */
  private int read(int at) {
    StatementWord word = words.get(at);
    if (clues.isAt(RoleClues.SOURCE, words, at) && !(word.mayBeName() && !name.isEmpty())) {
      endList();
      return lengthOfSource(at);
    }
    Optional<Clue> trailing = clueAt(at, true).filter(clue -> endsPhrase(at + clue.words().size()));
    if (trailing.isPresent() && creditBackwards(at, trailing.get())) {
      return trailing.get().words().size();
    }
    Optional<Clue> leading = clueAt(at, false);
    if (leading.isPresent()) {
      endList();
      // Whoever translated "the preface by Ann Lee" did not translate the book.
      if (leading.get().role().equals("trl") && isOfPreface(at)) {
        return words.size() - at;
      }
      roles.add(leading.get().role());
      aside = false;
      return leading.get().words().size();
    }
    boolean sentence = word.follows(".") && !name.isEmpty() && !name.getLast().isInitial();
    if (sentence || word.follows("(:=")) {
      endList();
    } else if (word.follows(",&/")) {
      endName();
    }
    aside &= !word.follows(",:");
    boolean opening = name.isEmpty() && credits.size() == listStart;
    if (opening
        && (at == 0 || !word.mayBeName())
        && !word.stopped()
        && clues.isAt(RoleClues.BY, words, at)) {
      aside = false;
    } else if (name.isEmpty() && clues.isAt(RoleClues.TITLE, words, at)) {
      return 1;
    } else if (word.mayBeName() && !isShoutedAnd(at)) {
      if (!aside && !(opening && isSourceLanguage(at))) {
        name.add(name.isEmpty() ? word.withoutElision() : word);
      }
    } else {
      readOtherWord(at);
    }
    return 1;
  }

  /**
   * "Based on the screenplay by Ann Lee" credits another work, as far as the end of its sentence.
   */
  private int lengthOfSource(int start) {
    int end = start + 1;
    while (end < words.size()
        && !(words.get(end).follows(",.") && clueAt(end, false).isPresent())) {
      end++;
    }
    return end - start;
  }

  private boolean isOfPreface(int at) {
    StatementWord word = words.get(at);
    return word.before().isEmpty()
        && roles.isEmpty()
        && at > 0
        && !credits.isEmpty()
        && words.get(at - 1).mayBeName()
        && Character.isLowerCase(word.text().charAt(0))
        && !Collections.disjoint(credits.getLast().roles(), Set.of("wpr", "win", "aft"));
  }

  private void readOtherWord(int at) {
    if (!name.isEmpty() && clues.isAt(RoleClues.PARTICLE, words, at) && leadsToName(at)) {
      name.add(words.get(at));
    } else if (clues.isAt(RoleClues.AND, words, at) && leadsToName(at)) {
      endName();
    } else {
      endList();
      aside |= !roles.isEmpty() && clues.isAt(RoleClues.ABOUT, words, at);
    }
  }

  /** In a statement all in capitals, "AND" is still no name. */
  private boolean isShoutedAnd(int at) {
    StatementWord word = words.get(at);
    return word.text().length() > 2
        && StringUtils.isAllUpperCase(word.text())
        && clues.isAt(RoleClues.AND, words, at);
  }

  private boolean leadsToName(int at) {
    return at + 1 < words.size()
        && (words.get(at + 1).mayBeName()
            || (clues.isAt(RoleClues.PARTICLE, words, at + 1) && leadsToName(at + 1)));
  }

  /**
   * "Deutsche Übersetzung" and "übersetzt Engl. von" name a language, and "Tom French" does not.
   */
  private boolean isSourceLanguage(int at) {
    return at + 1 < words.size()
        && (!words.get(at + 1).mayBeName() || clueAt(at + 1, false).isPresent())
        && RoleClues.isLanguage(words.get(at));
  }

  private Optional<Clue> clueAt(int at, boolean trailing) {
    return clues.roleAt(words, at, trailing).filter(clue -> !isInsideName(at, clue));
  }

  /** "Richard Ford." ends in a name, even in a Hungarian book. */
  private boolean isInsideName(int at, Clue clue) {
    StatementWord word = words.get(at);
    if (!Character.isUpperCase(word.text().charAt(0)) || clue.words().size() > 1) {
      return false;
    }
    boolean runsOn = !name.isEmpty() && (word.before().isEmpty() || name.getLast().isInitial());
    boolean opens = at == 0 && word.stopped() && words.size() > 1;
    return (nameWords.contains(word.folded()) && !opens)
        || (word.folded().length() <= LONGEST_AMBIGUOUS_CLUE
            && (runsOn || clue.trails())
            && !word.follows("("));
  }

  private boolean endsPhrase(int next) {
    return next >= words.size()
        || words.get(next).follows(")")
        || (words.get(next).follows(",") && credits.size() + name.size() > 0 && roles.isEmpty());
  }

  /** "Ann Lee, editor" credits one name, and "Ann Lee and Bo Ek, editors" the whole list. */
  private boolean creditBackwards(int at, Clue clue) {
    StatementWord word = words.get(at);
    if (clue.words().getFirst().anyBeginning()) {
      String rest =
          word.text().substring(0, word.text().length() - clue.words().getFirst().stem().length());
      if (!rest.isEmpty()) {
        endName();
        name.add(new StatementWord(rest, rest, "", false));
      }
    }
    endName();
    if (credits.size() == listStart) {
      return false;
    }
    boolean plural = words.get(at + clue.words().size() - 1).folded().endsWith("s");
    for (int i = plural ? listStart : credits.size() - 1; i < credits.size(); i++) {
      Set<String> all = new LinkedHashSet<>(credits.get(i).roles());
      all.add(clue.role());
      credits.set(i, new Credit(credits.get(i).name(), Set.copyOf(all), false, statement));
    }
    endList();
    return true;
  }

  /** Any other word ends a list of names, and with it their roles. */
  private void endList() {
    endName();
    if (credits.size() > listStart) {
      roles.clear();
      listStart = credits.size();
    }
    bare = false;
  }

  private void endName() {
    if (name.isEmpty()) {
      return;
    }
    List<String> parts =
        name.stream()
            .map(
                word ->
                    word.text()
                        + (word.stopped() && word.isInitial() && !word.equals(name.getLast())
                            ? "."
                            : ""))
            .toList();
    // In "Helena and Ulf Ek" the first has the surname of the second.
    if (credits.size() > listStart && parts.size() == 2 && !roles.isEmpty()) {
      Credit before = credits.getLast();
      if (!before.name().contains(" ") && !statement.contains(before.name() + ",")) {
        credits.set(
            credits.size() - 1,
            new Credit(before.name() + " " + parts.getLast(), before.roles(), bare, statement));
      }
    }
    credits.add(new Credit(String.join(" ", parts), Set.copyOf(roles), bare, statement));
    name.clear();
  }
}
