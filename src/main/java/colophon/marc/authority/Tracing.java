package colophon.marc.authority;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.heading.Heading;
import java.util.List;

/**
 * A 4XX or 5XX, with its control subfield $w.
 *
 * @param dialect the format of its record, on which the meaning of three codes depends
 */
record Tracing(DataField field, String dialect) {
  static final char USE_AND = 's';
  static final char USED_FOR_AND = 't';
  static final char USE_OR = 'u';
  static final char USED_FOR_OR = 'v';
  static final char USE = 'x';
  static final char USED_FOR = 'y';

  static final char ACRONYM = 'd';
  static final char EARLIER = 'a';
  static final char LATER = 'b';
  static final char NONE = 'n';

  Heading heading() {
    return new Heading(field);
  }

  /** The relation: $w/0 or, where that only points to the wording, what the wording says. */
  char code() {
    char code = at(0);
    boolean worded = code == NONE || code == 'i' || (code == 'r' && !isHunmarc());
    return worded && meaning().length() == 1 ? meaning().charAt(0) : code;
  }

  /** Whether it traces another form of a heading, and not another thing. */
  boolean isEquivalence() {
    char code = code();
    return field.tag().startsWith("4") || "dsuvxy".indexOf(code) >= 0 || isUsedForAnd();
  }

  /** In MARC 21 the same letter marks a parent body, which a 45X cannot be. */
  boolean isUsedForAnd() {
    return code() == USED_FOR_AND && (isHunmarc() || field.tag().startsWith("45"));
  }

  /** Whether it sends the reader away from the 1XX in every index, with no conditions. */
  boolean isPlainUse() {
    return "sux".indexOf(code()) >= 0 && restriction() == NONE && !isHidden() && !field.has('i');
  }

  /** $w/1: the indexes in which it is valid. */
  char restriction() {
    return at(1);
  }

  /** The indexes that $w/1 names or, if it names none, all of them. */
  List<HeadingIndex> indexes() {
    return isRestricted() ? HeadingIndex.of(restriction()) : List.of(HeadingIndex.values());
  }

  boolean isRestricted() {
    return !HeadingIndex.of(restriction()).isEmpty();
  }

  /** Whether it is worded as one of several equal names, each of which refers to all the others. */
  boolean isEquivalentName() {
    return isEquivalence() && meaning().equals("equivalent");
  }

  /** Whether its wording begins with words such as "lásd innen", whatever its code says. */
  boolean isWordedAsUsedFor() {
    return AuthorityTables.beginsWith(wording(), "usedFor");
  }

  /** $w/3: whether a 664 in the variant's own record is shown in its place. */
  boolean isExplainedElsewhere() {
    return at(3) == 'b';
  }

  /** $w/2: whether the traced form was once the established one. */
  boolean wasEstablished() {
    return "aeo".indexOf(at(2)) >= 0;
  }

  /** $w/3, or a $w/1 that allows no index at all. */
  boolean isHidden() {
    return "abcd".indexOf(at(3)) >= 0 || restriction() == 'h';
  }

  String wording() {
    return TextFolding.trim(field.text("i"));
  }

  /** What the designators mean, as {@code designators.tsv} names it; empty if nothing. */
  String meaning() {
    return field.values("ie4c").stream()
        .map(AuthorityTables::meaning)
        .filter(meaning -> !meaning.isEmpty())
        .findFirst()
        .orElse("");
  }

  private boolean isHunmarc() {
    return dialect.equals(MarcRecord.HUNMARC);
  }

  private char at(int position) {
    String control = field.value('w').stripTrailing();
    char code = position < control.length() ? control.charAt(position) : NONE;
    return Character.isLetter(code) ? Character.toLowerCase(code) : NONE;
  }
}
