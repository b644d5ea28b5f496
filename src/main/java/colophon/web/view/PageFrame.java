package colophon.web.view;

import colophon.http.SiteSettings;

/** What every template needs: the reader's language, and links on the host that was asked. */
public interface PageFrame {
  /** {@code en} or {@code hu}. */
  String language();

  /** A message of {@code messages.tsv} in the reader's language. */
  String say(String key, Object... arguments);

  SiteSettings site();

  /** A link to a path under the base. */
  String link(String path);

  String asset(String name);

  /** The link to this page in the other language. */
  TextValue otherLanguage();

  /** Whether the review desk is on. */
  boolean hasDesk();

  /** Whether the browser has signed in at the review desk. It only decides which links show. */
  boolean isCataloguer();

  /** What the search box holds. */
  String query();
}
