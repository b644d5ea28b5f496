package colophon.web.context;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.web.view.Block;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A link whose parameters can be varied. */
public record PageLink(String path, Map<String, String> parameters) {
  static PageLink of(Exchange exchange) {
    Map<String, String> parameters = new LinkedHashMap<>();
    try {
      exchange.parameters().forEach((name, values) -> parameters.put(name, values.getFirst()));
    } catch (HttpError unreadable) {
      // The page that reports unreadable parameters needs an address too.
      if (exchange.response().getStatus() < 400) {
        throw unreadable;
      }
    }
    return new PageLink(exchange.link(exchange.rawPath()), parameters);
  }

  public static PageLink at(String link) {
    return new PageLink(link, Map.of());
  }

  public Optional<String> parameter(String name) {
    return Optional.ofNullable(parameters.get(name));
  }

  public PageLink with(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.put(name, value);
    return new PageLink(path, changed);
  }

  public PageLink without(String name) {
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.remove(name);
    return new PageLink(path, changed);
  }

  /** The links to the pages around this one, unless it is the only one. */
  public List<Block> pager(int page, boolean hasNext) {
    if (page == 1 && !hasNext) {
      return List.of();
    }
    return List.of(
        new Block.Pager(page, page > 1 ? page(page - 1) : "", hasNext ? page(page + 1) : ""));
  }

  public String link() {
    if (parameters.isEmpty()) {
      return path;
    }
    return parameters.entrySet().stream()
        .map(each -> Exchange.encode(each.getKey()) + "=" + Exchange.encode(each.getValue()))
        .collect(Collectors.joining("&", path + (path.contains("?") ? "&" : "?"), ""));
  }

  private String page(int page) {
    return (page == 1 ? without("page") : with("page", Integer.toString(page))).link();
  }
}
