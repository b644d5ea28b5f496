package colophon.web.citation;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a citation says of an edition. Whatever the catalogue lacks is an empty list. */
public record EditionCitation(Medium medium, Map<Part, List<String>> parts, Set<String> bodies) {
  /** The sorts of resource that reference managers tell apart. */
  public enum Medium {
    BOOK,
    ARTICLE,
    CHAPTER,
    SERIAL,
    SOUND,
    VIDEO,
    MAP,
    SCORE
  }

  /** The parts of a citation. Names are inverted, and have no dates. */
  public enum Part {
    AUTHOR,
    EDITOR,
    TRANSLATOR,
    TITLE,
    JOURNAL,
    HOST_BOOK,
    EDITION,
    SERIES,
    PLACE,
    PUBLISHER,
    YEAR,
    ISBN,
    ISSN,
    LANGUAGE,
    URL
  }

  public List<String> all(Part part) {
    return parts.getOrDefault(part, List.of());
  }

  /** Whether the name is a body's, which must not be taken apart into surname and forename. */
  boolean isBody(String name) {
    return bodies.contains(name);
  }
}
