package colophon.web.context;

import colophon.http.Exchange;
import colophon.http.HttpError;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * The style sheets and scripts in the jar. A link carries its file's hash, so it never goes stale.
 */
public final class StaticAssets {
  public static final String PATH = "assets/";

  /** A build without npm lacks it. */
  public static final String YASGUI = "yasgui.min.js";

  private static final List<String> NAMES =
      List.of(
          "site.css",
          "site.js",
          "icon.svg",
          "desk.css",
          "desk.js",
          "workbench.css",
          "workbench.js",
          "yasgui.min.css",
          YASGUI);
  private static final Map<String, String> TYPES =
      Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, String> versions = new HashMap<>();

  public StaticAssets() {
    for (String name : NAMES) {
      try (InputStream in =
          StaticAssets.class.getResourceAsStream("/colophon/web/" + PATH + name)) {
        if (in != null) {
          byte[] content = in.readAllBytes();
          contents.put(name, content);
          versions.put(name, Integer.toHexString(MurmurHash3.hash32x86(content)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public boolean has(String name) {
    return contents.containsKey(name);
  }

  String address(String name) {
    return PATH + name + "?v=" + versions.get(name);
  }

  public void serve(Exchange exchange) throws IOException {
    String name = exchange.path().substring(PATH.length());
    byte[] content = contents.get(name);
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (content == null || type == null) {
      throw HttpError.notFound("There is no such file.");
    }
    boolean current = exchange.parameter("v").equals(Optional.ofNullable(versions.get(name)));
    exchange.setHeader("Cache-Control", current ? "max-age=31536000, immutable" : "no-cache");
    exchange.send(type, content);
  }
}
