package colophon.query.service;

import colophon.model.UsageException;
import colophon.query.limit.QueryTextScreen;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.jspecify.annotations.Nullable;

/** The endpoints that {@code SERVICE} may name. A URL matches only if every character does. */
public final class AllowedServices {
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(10);

  private final Set<String> urls;
  private @Nullable HttpClient client;

  private AllowedServices(Set<String> urls) {
    this.urls = urls;
  }

  public static AllowedServices none() {
    return new AllowedServices(Set.of());
  }

  /**
   * Allows these URLs.
   *
   * @throws UsageException if one is not an HTTP URL, has a password, or is an admin route
   */
  public static AllowedServices of(Collection<String> urls) {
    urls.forEach(AllowedServices::check);
    return new AllowedServices(Set.copyOf(urls));
  }

  public boolean isEmpty() {
    return urls.isEmpty();
  }

  /** The endpoint's URL, if it is listed. */
  String require(Node endpoint) {
    if (urls.isEmpty()) {
      throw new UsageException(QueryTextScreen.NO_SERVICE);
    }
    if (!endpoint.isURI() || !urls.contains(endpoint.getURI())) {
      throw new UsageException(
          "SERVICE may not call %s. This server allows only <%s>."
              .formatted(
                  StringUtils.abbreviate(NodeFmtLib.strNT(endpoint), 200),
                  String.join(">, <", new TreeSet<>(urls))));
    }
    return endpoint.getURI();
  }

  /** It has no cookies and no authenticator, and so has no credentials to send. */
  synchronized HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .connectTimeout(TIME_TO_CONNECT)
              .build();
    }
    return client;
  }

  private static void check(String url) {
    URI parsed;
    try {
      parsed = new URI(url);
    } catch (URISyntaxException e) {
      throw new UsageException("is not a URL: " + e.getMessage(), e);
    }
    if (parsed.getRawUserInfo() != null) {
      throw new UsageException("cannot have a user or a password, since no credentials are sent");
    }
    if (!url.matches("https?://[^*]*") || parsed.getHost() == null) {
      throw new UsageException("must be the whole http or https URL of one endpoint, not " + url);
    }
    if ((parsed.getPath() + "/").contains("/$/")) {
      throw new UsageException("cannot be one of Fuseki's admin routes, as " + url + " is");
    }
  }
}
