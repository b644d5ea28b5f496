package colophon.desk;

import colophon.desk.view.DeskFrame;
import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * A request that the gate has let in.
 *
 * @param hasCookie false if the request carried the token itself, as a program's does
 */
record DeskRequest(PageRequest page, DeskSession session, boolean hasCookie) {
  static final String HOME = "review";
  static final String FORM_TOKEN = "form";

  private static final Pattern OWN_PAGE =
      Pattern.compile("review(?:/[a-z]+)?(?:\\?[\\w%=&.+*-]*)?");

  Exchange exchange() {
    return page.exchange();
  }

  String say(String key, Object... arguments) {
    return page.say(key, arguments);
  }

  String parameter(String name) {
    return exchange().parameter(name).orElse("");
  }

  Node iri(String name) {
    if (parameter(name).isBlank()) {
      throw HttpError.badRequest(say("desk.missing", name));
    }
    return NodeFactory.createURI(parameter(name).strip());
  }

  void requireFormToken(String given) {
    if (hasCookie && !session.hasFormToken(given)) {
      throw new HttpError(403, say("desk.staleForm"));
    }
  }

  /** The page of the desk that a form names, or else its first. */
  static String ownPage(String back) {
    return OWN_PAGE.matcher(back).matches() ? back : HOME;
  }

  /** The path and query under the base that were asked for. */
  static String addressOf(Exchange exchange) {
    return ownPage(
        exchange.path() + (exchange.queryString().isEmpty() ? "" : "?" + exchange.queryString()));
  }

  /** The answer to a form: back to a page, which says what happened. */
  void goTo(String path, DeskFrame.Notice notice) {
    session.tell(notice);
    exchange().redirect(303, exchange().link(path));
  }

  void send(String template, String section, Map<String, Object> model) throws IOException {
    PageLink here = new PageLink(exchange().path(), page.here().without("at").parameters());
    Map<String, Object> all = new HashMap<>(model);
    all.put("desk", new DeskFrame(session.formToken(), here.link(), section, session.takeNotice()));
    send(page, template, all);
  }

  static void send(PageRequest page, String template, Map<String, Object> model)
      throws IOException {
    String html = page.render("desk/" + template, model);
    page.exchange().setHeader("Cache-Control", "no-store").send("text/html", html);
  }
}
