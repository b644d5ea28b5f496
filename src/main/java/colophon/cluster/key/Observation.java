package colophon.cluster.key;

import colophon.model.Mention;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;

/**
 * Something that a record shows of a thing, which grouping weighs as evidence. It travels among the
 * mention's traits, under a name that begins with {@value #PREFIX}. Unlike the other traits, two
 * mentions of one thing may disagree on it.
 */
public enum Observation {
  /** Present on the main work and expression of a record. */
  EMBODIED,
  /** Present if a user has taken the record out of its group. */
  KEPT_APART,
  /** Present if the record is of a translation. */
  TRANSLATION,
  /** MARC language codes. */
  LANGUAGE,
  /** The folded title on the title page. */
  TITLE,
  /** A folded subtitle that may tell two works apart. */
  SUBTITLE,
  /** The numbers of a volume or a part. */
  PART,
  /** The name of a {@link LiteraryForm}. */
  FORM,
  /** The year of publication. */
  YEAR,
  /** The folded names of translators or performers. */
  MAKERS,
  /** A sample of the titles in a contents note, each as a short hash. */
  CONTENTS,
  /** The source and the agency that the record comes from. */
  LIBRARY,
  /** The ISBNs that are this edition's own. */
  ISBNS,
  /** OCLC and national numbers. */
  RECORD_NUMBERS,
  /** The type of record, the carriers and the form of item. */
  CARRIER,
  /** The main words of the publisher's name. */
  PUBLISHER,
  /** The number of pages. */
  PAGES,
  /** The number in the edition statement. */
  EDITION_NUMBER;

  static final String PREFIX = "seen ";

  private static final String SEPARATOR = "|";

  private final String trait = PREFIX + name().toLowerCase(Locale.ROOT);

  /** Its value in the mention; empty if the record shows none. */
  public String in(Mention mention) {
    return mention.traits().getOrDefault(trait, "");
  }

  public boolean isIn(Mention mention) {
    return mention.traits().containsKey(trait);
  }

  /** Its values, for an observation that can have several. */
  public List<String> allIn(Mention mention) {
    return List.of(StringUtils.split(in(mention), SEPARATOR));
  }

  /** Notes the value among the traits, unless it is empty. */
  public void put(Map<String, String> traits, String value) {
    if (!value.isEmpty()) {
      traits.put(trait, value);
    }
  }

  public void put(Map<String, String> traits, Collection<String> values) {
    put(traits, String.join(SEPARATOR, new TreeSet<>(values)));
  }

  public void put(Map<String, String> traits, boolean present) {
    put(traits, present ? "yes" : "");
  }

  /** The mention with this observation present. */
  public Mention mark(Mention mention) {
    return NameMentions.withTraits(mention, Map.of(trait, "yes"));
  }
}
