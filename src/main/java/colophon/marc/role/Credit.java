package colophon.marc.role;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import java.util.List;
import java.util.Set;

/**
 * A name in a statement of responsibility, with what the statement says that it did.
 *
 * @param name as it is printed; empty if the statement has a role and no name
 * @param roles MARC relator codes
 * @param bare whether nothing but names, "by" and "and" stands before it in its statement
 * @param statement the whole statement
 */
public record Credit(String name, Set<String> roles, boolean bare, String statement) {
  private static final int SHORTEST_INFLECTED = 5;
  private static final int LONGEST_ENDING = 3;

  /** Whether this is the name of a heading: its surname, and no other forename than its own. */
  public boolean names(DataField heading) {
    String folded = TextFolding.name(name);
    if (folded.isEmpty()) {
      return false;
    }
    if (!heading.tag().endsWith("00")) {
      String body = TextFolding.name(heading.value('a').split(" \\(", 2)[0]);
      return !heading.has('b')
          && (" " + body + " ").contains(" " + folded + " ")
          && (" " + TextFolding.name(statement) + " ").contains(" " + body + " ");
    }
    String[] parts = heading.value('a').split(",", 2);
    List<String> printed = words(folded);
    List<String> surnames = words(TextFolding.name(parts[0]));
    List<String> forenames =
        words(TextFolding.name((parts.length > 1 ? parts[1] : "") + " " + heading.value('q')));
    List<String> others =
        printed.stream()
            .filter(word -> surnames.stream().noneMatch(s -> inflects(word, s)))
            .toList();
    if (forenames.isEmpty()) {
      return printed.size() - others.size() >= Math.min(2, surnames.size()) && !surnames.isEmpty();
    }
    return others.size() < printed.size()
        && (others.isEmpty()
            || others.stream().anyMatch(word -> forenames.stream().anyMatch(f -> agree(word, f))));
  }

  private static List<String> words(String folded) {
    return List.of(folded.split(" ", -1)).stream()
        .filter(word -> !word.isEmpty() && !word.equals("al") && !word.equals("de"))
        .toList();
  }

  /** "Marshaka" is a case of Marshak, and "Gurovoi" of Gurova. */
  private static boolean inflects(String word, String surname) {
    return word.equals(surname)
        || (surname.length() >= SHORTEST_INFLECTED
            && Math.abs(word.length() - surname.length()) <= LONGEST_ENDING
            && word.startsWith(
                surname.endsWith("a") ? surname.substring(0, surname.length() - 1) : surname));
  }

  /** An initial agrees with its name, and a short form such as "Dave" with "David". */
  private static boolean agree(String one, String other) {
    return one.regionMatches(0, other, 0, Math.min(2, Math.min(one.length(), other.length())));
  }
}
