package colophon.marc.heading;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Finds the larger works that a title names before its $n and $p. */
public final class WholeTitles {
  /** The number of a musical work, or a date that qualifies a title. */
  private static final Pattern OWN_NUMBER =
      Pattern.compile("(?:\\(|\\d{4}\\b|(?i:op(?:us)?|n[or]|woo|hob)\\b|\\p{Lu}{1,3}\\.? ?\\d).*");

  private WholeTitles() {}

  /**
   * The headings of the works that a heading's work is a part of, from the nearest: "Bible. New
   * Testament" and "Bible" for "Bible. New Testament. Luke". A generic title names no work, and a
   * selection is a part of none.
   */
  public static List<DataField> above(DataField field) {
    List<DataField> wholes = new ArrayList<>();
    List<Subfield> subfields = field.without("014568iwvxyz").subfields();
    Heading heading = new Heading(field);
    if (field.has('k') || ClueWords.SELECTIONS.in(TextFolding.name(field.text("p")))) {
      return wholes;
    }
    for (int i = subfields.size() - 1; i > 0; i--) {
      if (beginsPart(subfields, i)) {
        DataField whole = field.withSubfields(subfields.subList(0, i));
        if (isDistinctive(new Heading(whole).title(), heading.hasName() ? heading.name() : "")) {
          wholes.add(whole);
        }
      }
    }
    return wholes;
  }

  /**
   * The work that a title page names before the number or name of this volume. It has the keys of a
   * complete edition with that title page, and is no better trusted.
   */
  public static Optional<Mention> ofTitlePage(MarcRecord record, @Nullable Creator creator) {
    DataField field = record.field("245").orElse(null);
    if (field == null || !namesPart(field) || TitleProper.isBrailleVolume(record, field)) {
      return Optional.empty();
    }
    String name = creator == null ? "" : creator.mention().accessPoint();
    TitleProper proper = TitleProper.of(record, name);
    if (proper.several()) {
      return Optional.empty();
    }
    Optional<Heading> uniform = record.field("130", "240").map(Heading::new);
    String title = uniform.map(Heading::title).orElse(proper.main());
    if (!isDistinctive(title, name) || uniform.filter(its -> its.field().has('k')).isPresent()) {
      return Optional.empty();
    }
    WorkDistinctions distinctions =
        new WorkDistinctions(record, new ResponsibleAgents(record), proper);
    Optional<String> issuer =
        creator == null && uniform.isEmpty() ? distinctions.ofAnonymous() : Optional.of("");
    String medium = title.endsWith(")") ? "" : distinctions.ofMedium();
    int rank = uniform.isPresent() ? MentionRank.QUALIFIED : MentionRank.PLAIN;
    return issuer.map(
        words -> WorkMentions.of(creator, title, (medium + " " + words).strip(), rank));
  }

  /** A $n with no number in it may say "The complete series". */
  private static boolean namesPart(DataField field) {
    String number = TextFolding.name(field.text("n"));
    return !TextFolding.name(field.text("p")).isEmpty()
        || number.chars().anyMatch(Character::isDigit)
        || ClueWords.NUMBER.in(number);
  }

  /** The name of a part goes with the number before it. */
  private static boolean beginsPart(List<Subfield> subfields, int at) {
    Subfield subfield = subfields.get(at);
    if (TextFolding.name(subfield.value()).isEmpty()) {
      return false;
    }
    if (subfield.code() == 'p') {
      return subfields.get(at - 1).code() != 'n' || !beginsPart(subfields, at - 1);
    }
    if (subfield.code() != 'n' || at == 0) {
      return false;
    }
    Subfield before = subfields.get(at - 1);
    String mark = StringUtils.right(before.value().strip(), 1);
    boolean unmarked = !mark.isEmpty() && !",;:".contains(mark);
    return !subfield.value().strip().startsWith("(")
        && (mark.equals(".")
            || (unmarked
                && !before.in("mn")
                && !OWN_NUMBER.matcher(subfield.value().strip()).matches()));
  }

  private static boolean isDistinctive(String title, String creator) {
    return !TextFolding.name(title).isEmpty()
        && TitleGenericness.of(title, creator) == TitleGenericness.DISTINCTIVE;
  }
}
