package colophon.review;

import colophon.model.Bundled;
import colophon.store.Comparison;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A reason that the desk gives beside those of grouping. {@code reasons.tsv} explains each. */
public enum ReviewReason {
  EQUAL_TITLES,
  TITLE_BEGINS_OTHER,
  AKIN_TITLES,
  TELLING_WORD,
  NO_ORIGINAL_TITLE,
  EQUAL_CONTENTS,
  SHARED_ISBN,
  NAMED_COLLECTION,
  UNEQUAL_SUBTITLES,
  EQUAL_LENGTH,
  UNEQUAL_LENGTH,
  UNEQUAL_CONTENTS,
  ONE_IS_COLLECTION,
  OTHER_FORM,
  ADDED_WORK,
  BOTH_ESTABLISHED,
  EQUAL_NAMES,
  FITS_SEVERAL,
  NAME_REORDERED,
  FULLER_NAME,
  NAME_SLIP,
  NAME_IN_COMMON,
  ABBREVIATED_NAME,
  QUALIFIED_NAME,
  ACRONYM,
  RARE_NAME,
  EQUAL_DATES,
  SHARED_WORK,
  RIVAL_CREATORS,
  UNEQUAL_DATES,
  UNEQUAL_QUALIFIERS,
  UNEQUAL_NUMBERS,
  NAMED_TOGETHER,
  BARELY_JOINED,
  OUTVOTED_CREATOR,
  OUTVOTED_LANGUAGE,
  SHARED_KEY,
  CONFLICTING_DATES,
  CONFLICTING_NAMES;

  /** What a pair's weights must add up to for it to be listed. */
  static final int ENOUGH = 70;

  private static final Map<String, List<String>> ROWS =
      Bundled.rows("review/reasons.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(List::getFirst, row -> row));

  /** The Hungarian for a reason, if it is one of these. */
  public static Optional<String> inHungarian(Comparison.Ground reason) {
    return Optional.ofNullable(ROWS.get(reason.name())).map(List::getLast);
  }

  Comparison.Ground ground() {
    List<String> row = Objects.requireNonNull(ROWS.get(name()), "reasons.tsv lacks a reason");
    return new Comparison.Ground(name(), Integer.parseInt(row.get(1)), row.get(2));
  }

  void addIf(boolean holds, List<Comparison.Ground> reasons) {
    if (holds) {
      reasons.add(ground());
    }
  }
}
