package colophon.web.context;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.http.SiteSettings;
import colophon.web.view.PageFrame;
import colophon.web.view.TextValue;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One request for a page, in the reader's language. */
public final class PageRequest implements PageFrame {
  /** The name of the cookie that signing in at the review desk sets. */
  public static final String DESK_COOKIE = "colophon-desk";

  private static final String LANGUAGE = "lang";
  private static final String HTML = "text/html";

  /** The hash is that of the one style element that YASGUI's result table adds. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; img-src 'self' data:;"
          + " style-src 'self' 'sha256-zCK2EVMoPc04mRF/g5CotUvxbJPWS+8V0b+s9ptqQIk=';"
          + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final Exchange exchange;
  private final SiteMessages messages;
  private final StaticAssets assets;
  private final TemplateEngine templates;
  private final boolean hasDesk;
  private final PageLink here;
  private final String language;

  public PageRequest(
      Exchange exchange,
      SiteMessages messages,
      StaticAssets assets,
      TemplateEngine templates,
      boolean hasDesk) {
    this.hasDesk = hasDesk;
    this.exchange = exchange;
    this.messages = messages;
    this.assets = assets;
    this.templates = templates;
    PageLink asked = PageLink.of(exchange);
    here = asked.without(LANGUAGE);
    Optional<String> chosen = asked.parameter(LANGUAGE).filter(SiteMessages.LANGUAGES::contains);
    chosen.ifPresent(this::remember);
    String accepted = exchange.language(SiteMessages.LANGUAGES);
    language = chosen.or(this::remembered).orElse(accepted);
  }

  public Exchange exchange() {
    return exchange;
  }

  /** The address that was asked for. */
  public PageLink here() {
    return here;
  }

  /** The number in the {@code page} parameter, from 1. */
  public int page() {
    String page = here.parameter("page").filter(text -> !text.isEmpty()).orElse("1");
    if (!page.matches("[1-9]\\d{0,6}")) {
      throw HttpError.badRequest(say("error.page"));
    }
    return Integer.parseInt(page);
  }

  /**
   * A message about a result of {@link BoundedReader#count}, which stops counting at some point.
   */
  public String count(String key, int count) {
    return count > BoundedReader.SORTED ? say(key, BoundedReader.SORTED, "+") : say(key, count, "");
  }

  /** The message if there is one, and otherwise the fallback. */
  public String sayOr(String key, String fallback) {
    return messages.has(key) ? say(key) : fallback;
  }

  public void send(String template, Map<String, Object> model) throws IOException {
    exchange.send(HTML, render(template, model));
  }

  public String render(String template, Map<String, Object> model) {
    exchange
        .setHeader("Content-Security-Policy", POLICY)
        .setHeader("Content-Language", language)
        .setHeader("Referrer-Policy", "same-origin")
        .setHeader("Cache-Control", "no-cache")
        .vary("Cookie");
    Map<String, Object> parameters = new HashMap<>(model);
    parameters.put("frame", this);
    StringOutput output = new StringOutput();
    templates.render(template + ".jte", parameters, output);
    return output.toString();
  }

  @Override
  public String language() {
    return language;
  }

  @Override
  public String say(String key, Object... arguments) {
    return messages.say(language, key, arguments);
  }

  @Override
  public SiteSettings site() {
    return exchange.site();
  }

  @Override
  public String link(String path) {
    return exchange.link(path);
  }

  @Override
  public String asset(String name) {
    return link(assets.address(name));
  }

  @Override
  public TextValue otherLanguage() {
    String other = SiteMessages.LANGUAGES.get(1 - SiteMessages.LANGUAGES.indexOf(language));
    return new TextValue(
        messages.say(other, "language"), here.with(LANGUAGE, other).link(), other, "", "");
  }

  @Override
  public String query() {
    return here.parameter("q").orElse("");
  }

  @Override
  public boolean hasDesk() {
    return hasDesk;
  }

  @Override
  public boolean isCataloguer() {
    return hasDesk && !exchange.cookies(DESK_COOKIE).isEmpty();
  }

  private void remember(String chosen) {
    exchange.setHeader(
        "Set-Cookie",
        LANGUAGE + "=" + chosen + "; Path=/; Max-Age=31536000; SameSite=Lax; HttpOnly");
  }

  private Optional<String> remembered() {
    return exchange.cookies(LANGUAGE).stream().filter(SiteMessages.LANGUAGES::contains).findFirst();
  }
}
