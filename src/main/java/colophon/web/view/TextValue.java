package colophon.web.view;

/**
 * A piece of text on a page. Whatever does not apply is the empty string.
 *
 * @param language a BCP 47 tag
 * @param note a qualifier that follows the text, such as a role
 * @param why the link to the derivation, if the statement is derived
 */
public record TextValue(String text, String href, String language, String note, String why) {
  public static TextValue plain(String text) {
    return link(text, "");
  }

  public static TextValue link(String text, String href) {
    return new TextValue(text, href, "", "", "");
  }

  public TextValue withNote(String other) {
    return new TextValue(text, href, language, other, why);
  }

  public TextValue withWhy(String other) {
    return new TextValue(text, href, language, note, other);
  }
}
