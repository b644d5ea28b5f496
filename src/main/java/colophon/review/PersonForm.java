package colophon.review;

import colophon.cluster.evidence.Slips;
import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.model.Key;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A person's name, folded and without dates. An uninverted name is all surname. */
record PersonForm(String surname, List<String> forenames) implements AgentName {
  private static final int END = 2;
  private static final int SHORTEST_MISTYPED = 4;

  static PersonForm of(String heading) {
    String name =
        NameMentions.person(heading).keys().stream()
            .map(Key::text)
            .min(Comparator.comparingInt(String::length))
            .orElseThrow();
    String surname = TextFolding.name(StringUtils.substringBefore(heading, ','));
    return name.startsWith(surname + " ")
        ? new PersonForm(surname, List.of(StringUtils.split(name.substring(surname.length()))))
        : new PersonForm(name, List.of());
  }

  /** A slip leaves the surname whole, or else the first forename and one end of the surname. */
  @Override
  public Set<String> blocks() {
    String first = forenames.isEmpty() ? "" : forenames.getFirst();
    return new HashSet<>(
        List.of(
            String.join(" ", words()),
            surname + "," + StringUtils.left(first, 1),
            StringUtils.left(surname, END) + "-," + first,
            "-" + StringUtils.right(surname, END) + "," + first));
  }

  @Override
  public Optional<ReviewReason> likeness(AgentName name) {
    if (!(name instanceof PersonForm other)) {
      return Optional.empty();
    }
    if (equals(other)) {
      return Optional.of(ReviewReason.EQUAL_NAMES);
    }
    if (words().equals(other.words())) {
      return Optional.of(ReviewReason.NAME_REORDERED);
    }
    boolean oneSurname = surname.equals(other.surname);
    if (oneSurname && hasForenamesOf(other)) {
      return Optional.of(ReviewReason.FULLER_NAME);
    }
    String given = String.join(" ", forenames);
    String theirs = String.join(" ", other.forenames);
    boolean slip =
        oneSurname
            ? isMistyped(given, theirs) && initials().equals(other.initials())
            : given.equals(theirs)
                && (isMistyped(surname, other.surname) || Slips.areOneName(surname, other.surname));
    // Henry VII is no slip for Henry VIII.
    return slip && numbers().equals(other.numbers())
        ? Optional.of(ReviewReason.NAME_SLIP)
        : Optional.empty();
  }

  private static boolean isMistyped(String one, String other) {
    return Math.max(one.length(), other.length()) >= SHORTEST_MISTYPED
        && Slips.areOneKeyApart(one, other);
  }

  private boolean hasForenamesOf(PersonForm other) {
    int both = Math.min(forenames.size(), other.forenames.size());
    return both > 0
        && IntStream.range(0, both).allMatch(i -> fit(forenames.get(i), other.forenames.get(i)));
  }

  private static boolean fit(String one, String other) {
    return one.startsWith(other) || other.startsWith(one);
  }

  private List<String> initials() {
    return forenames.stream().map(name -> StringUtils.left(name, 1)).toList();
  }

  private List<String> numbers() {
    return TitleWords.numbers(String.join(" ", words()));
  }

  private List<String> words() {
    return Stream.concat(Stream.of(StringUtils.split(surname)), forenames.stream())
        .sorted()
        .toList();
  }
}
