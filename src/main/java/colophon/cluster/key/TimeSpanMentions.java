package colophon.cluster.key;

import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.TextMemo;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Time-spans, with a beginning and an ending that compare in SPARQL. */
public final class TimeSpanMentions {
  private static final Node BEGIN_YEAR = Col.term("beginYear");
  private static final Node END_YEAR = Col.term("endYear");
  private static final TextMemo<Mention> MENTIONS = new TextMemo<>(TimeSpanMentions::newMention);

  private TimeSpanMentions() {}

  /** Dates that mean the same days, such as {@code 199u} and {@code 1990-1999}, are one thing. */
  public static Mention mention(String text) {
    return MENTIONS.of(text);
  }

  private static Mention newMention(String text) {
    String key =
        DateRange.parse(text)
            .map(DateRange::toString)
            .orElseGet(() -> NameMentions.orVerbatim(TextFolding.term(text), text));
    return NameMentions.plain(
        Kind.TIMESPAN, List.of(Key.of(Key.Role.NAME, key)), Map.of(), MentionRank.PLAIN, text);
  }

  /**
   * Adds a time-span with its type and whatever bounds its text gives: {@code 1999}, {@code
   * 2020-03-05}, {@code 1914-1918}, {@code 1950-}, {@code 19uu}, {@code 1990s}, {@code 20th
   * century}, {@code ca. 1940}, {@code 44 B.C.} or {@code Civil War, 1861-1865}.
   */
  public static Ref add(Description.Builder description, String text) {
    Ref span = NameMentions.add(description, mention(text));
    bound(description, span, text);
    return span;
  }

  /** States the bounds that the text gives, and returns whether it gave any. */
  public static boolean bound(Description.Builder description, Ref span, String text) {
    DateRange period = DateRange.find(text).orElse(null);
    if (period == null) {
      return false;
    }
    if (period.first() != null) {
      description.add(span, Lrm.hasBeginning, instant(period.first(), "T00:00:00Z"));
      description.add(span, BEGIN_YEAR, year(period.first()));
    }
    if (period.last() != null) {
      description.add(span, Lrm.hasEnding, instant(period.last(), "T23:59:59Z"));
      description.add(span, END_YEAR, year(period.last()));
    }
    return true;
  }

  private static Node instant(LocalDate day, String time) {
    return NodeFactory.createLiteralDT(day + time, XSDDatatype.XSDdateTime);
  }

  private static Node year(LocalDate day) {
    return NodeFactory.createLiteralDT(String.valueOf(day.getYear()), XSDDatatype.XSDinteger);
  }
}
