package colophon.web.view;

import java.util.List;

/**
 * The page of a resource.
 *
 * @param kind what stands above the heading, such as "Work"
 */
public record Article(
    String kind, TextValue title, List<TextValue> byline, List<Section> sections, DataLinks data) {

  public Article {
    sections = sections.stream().filter(section -> !section.blocks().isEmpty()).toList();
  }

  /** A resource's IRI and its other forms. A format's note is its media type. */
  public record DataLinks(
      String iri, List<TextValue> formats, List<TextValue> profiles, TextValue statements) {}
}
