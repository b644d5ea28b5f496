package colophon.reconcile;

import colophon.http.Exchange;
import colophon.linked.DocumentPaths;
import colophon.linked.XmlBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** The card that a client shows in a frame when the pointer rests on a candidate. */
final class PreviewCard {
  static final int WIDTH = 430;
  static final int HEIGHT = 220;

  private static final int MOST_VALUES = 3;

  private PreviewCard() {}

  static void send(Exchange exchange, ReconciliationEntities entities, Node entity)
      throws IOException {
    String name = entities.name(entity);
    String page = exchange.link(DocumentPaths.document(exchange.iris(), entity, "html"));
    Optional<ReconciliationType> type = entities.types(entity).stream().findFirst();
    XmlBuilder card = XmlBuilder.html(name).open("main", "style", "font: 13px/1.4 sans-serif");
    card.open("strong").element("a", name, "href", page, "target", "_blank").close();
    type.ifPresent(each -> card.element("div", each.name()));
    for (ReconciliationProperty property : ReconciliationProperty.ALL) {
      List<String> values =
          type.filter(property::suits).stream()
              .flatMap(each -> entities.values(entity, property).stream())
              .map(entities::name)
              .filter(value -> !value.equals(name))
              .distinct()
              .limit(MOST_VALUES)
              .toList();
      if (!values.isEmpty()) {
        card.open("div").element("em", property.name() + ":");
        card.element("span", String.join("; ", values)).close();
      }
    }
    exchange.setHeader("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'");
    exchange.send("text/html", card.finish());
  }
}
