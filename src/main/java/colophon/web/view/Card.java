package colophon.web.view;

import java.util.List;

/**
 * An entity in a list, with enough to choose it by.
 *
 * @param kind the name of its type, or empty where the list makes that plain
 * @param more the link to the rest of its children, as a list of none or one
 */
public record Card(
    String kind,
    TextValue title,
    List<TextValue> byline,
    List<String> details,
    List<Card> children,
    List<TextValue> more) {

  public static Card of(TextValue title) {
    return new Card("", title, List.of(), List.of(), List.of(), List.of());
  }

  public Card withKind(String other) {
    return new Card(other, title, byline, details, children, more);
  }

  public Card withTitle(TextValue other) {
    return new Card(kind, other, byline, details, children, more);
  }

  public Card withDetails(List<String> others) {
    return new Card(kind, title, byline, others, children, more);
  }

  public Card withChildren(List<Card> others, List<TextValue> rest) {
    return new Card(kind, title, byline, details, others, rest);
  }
}
