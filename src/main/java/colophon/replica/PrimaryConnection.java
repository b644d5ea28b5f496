package colophon.replica;

import colophon.http.BoundedDownload;
import colophon.http.Exchange;
import colophon.model.UsageException;
import colophon.server.ReplicaStatus.State;
import colophon.store.Primary;
import colophon.store.ReplicaFeed;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Sends a replica's requests. It follows no redirect, so the token goes only to the URL that the
 * operator gave.
 */
final class PrimaryConnection implements AutoCloseable {
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(10);
  private static final long WATCH_MILLISECONDS = 100;
  private static final int MOST_OF_A_MESSAGE = 400;

  /**
   * What the primary says of its state before it sends it.
   *
   * @param busy whether it sends nothing for now, since other replicas have taken all its places
   */
  record Offer(ReplicaFeed.Need need, long position, Instant settled, boolean busy) {}

  private final String address;
  private final @Nullable String token;
  private final Duration longestSilence;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(TIME_TO_CONNECT)
          .build();
  private volatile boolean closed;

  /** Sends nothing yet. A URL or a token that cannot be used is a {@link UsageException}. */
  PrimaryConnection(String url, @Nullable String token, Duration longestSilence) {
    this.address = addressOf(url);
    this.token = StringUtils.stripToNull(token);
    this.longestSilence = longestSilence;
    if (this.token != null && !StringUtils.isAsciiPrintable(this.token)) {
      throw new UsageException("a replica's COLOPHON_TOKEN must be printable ASCII");
    }
  }

  Primary primary() {
    return new Primary(address, token != null);
  }

  /**
   * Saves in the file what leads on from a version. The file is not made if nothing does.
   *
   * @param listener is told of the offer before its body has come, and on another thread
   */
  Offer fetch(String version, Path file, Consumer<Offer> listener) {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    TransferDownload download = new TransferDownload(file);
    CompletableFuture<HttpResponse<Void>> pending =
        client.sendAsync(
            request(version),
            head -> {
              Optional<Offer> offer = offerIn(head.statusCode(), head.headers());
              offer.ifPresent(listener);
              return offer.isPresent() && head.statusCode() == 200
                  ? BodySubscribers.ofByteArrayConsumer(
                      part -> download.take(part.orElse(new byte[0])))
                  : startOf(message);
            });
    try (download) {
      HttpResponse<Void> response = await(pending, download);
      download.requireSaved();
      return offerIn(response.statusCode(), response.headers())
          .filter(offer -> !offer.busy())
          .orElseThrow(() -> failure(response, message.toString(StandardCharsets.UTF_8)));
    } finally {
      pending.cancel(true);
    }
  }

  /** Ends a request that is under way. */
  @Override
  public void close() {
    closed = true;
    client.shutdownNow();
  }

  private static String addressOf(String url) {
    URI parsed;
    try {
      parsed = new URI(url);
    } catch (URISyntaxException e) {
      throw new UsageException("the primary's URL is not valid: " + e.getReason(), e);
    }
    if (url.contains("@") && String.valueOf(parsed.getRawAuthority()).contains("@")) {
      throw new UsageException("the primary's URL cannot have a password; set COLOPHON_TOKEN");
    }
    if (!url.matches("(?i)https?://[^#?]*")
        || parsed.getHost() == null
        || parsed.getPort() > Character.MAX_VALUE) {
      throw new UsageException(
          "'" + url + "' is not the URL of a Colophon's home page, such as http://primary:3030/");
    }
    return url.endsWith("/") ? url : url + "/";
  }

  private HttpRequest request(String version) {
    String url =
        "%s%s?%s=%s&%s=%s"
            .formatted(
                address,
                TransferEndpoint.PATH,
                TransferEndpoint.BUILD,
                ReplicaFeed.build(),
                TransferEndpoint.FROM,
                Exchange.encode(version));
    HttpRequest.Builder request =
        token == null
            ? HttpRequest.newBuilder(URI.create(url))
            : HttpRequest.newBuilder(URI.create(url + "&" + TransferEndpoint.RECORDS + "=yes"))
                .header("Authorization", "Bearer " + token);
    return request.header("User-Agent", "Colophon (replica)").build();
  }

  /** Java's own time-out ends with the headers, and a copy may rightly take hours. */
  private HttpResponse<Void> await(
      CompletableFuture<HttpResponse<Void>> pending, TransferDownload download) {
    long size = 0;
    long grown = System.nanoTime();
    while (!closed) {
      try {
        return pending.get(WATCH_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        download.requireSaved();
        if (download.size() > size) {
          size = download.size();
          grown = System.nanoTime();
        } else if (System.nanoTime() - grown > longestSilence.toNanos()) {
          throw outage("it has sent nothing for " + longestSilence.toSeconds() + " s");
        }
      } catch (ExecutionException e) {
        throw outage(BoundedDownload.reason(Objects.requireNonNullElse(e.getCause(), e)));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    throw outage("the replica is stopping");
  }

  private static BodySubscriber<Void> startOf(ByteArrayOutputStream message) {
    return BodySubscribers.ofByteArrayConsumer(
        part ->
            part.filter(any -> message.size() < MOST_OF_A_MESSAGE).ifPresent(message::writeBytes));
  }

  private static Optional<Offer> offerIn(int status, HttpHeaders headers) {
    try {
      Offer offer =
          new Offer(
              ReplicaFeed.Need.valueOf(headers.firstValue(TransferEndpoint.NEED).orElse("")),
              Long.parseLong(headers.firstValue(TransferEndpoint.POSITION).orElse("")),
              Instant.parse(headers.firstValue(TransferEndpoint.SETTLED).orElse("")),
              status == 503);
      int expected = offer.need() == ReplicaFeed.Need.NOTHING ? 204 : 200;
      return status == expected || offer.busy() ? Optional.of(offer) : Optional.empty();
    } catch (IllegalArgumentException | DateTimeException notAPrimary) {
      return Optional.empty();
    }
  }

  private PrimaryFailure failure(HttpResponse<?> response, String body) {
    int status = response.statusCode();
    if (offerIn(status, response.headers()).isPresent()) {
      return new PrimaryFailure(
          address, "it is busy with other replicas, so this one waits its turn", State.WAITING);
    }
    String line = StringUtils.truncate(StringUtils.normalizeSpace(body), MOST_OF_A_MESSAGE);
    boolean plain =
        response.headers().firstValue("Content-Type").orElse("").startsWith("text/plain");
    if (status >= 500 || status == 429 || status == 408) {
      return outage("it answered " + status + (plain ? ": " + line : ""));
    }
    String cause;
    if (status / 100 == 3) {
      String target = response.headers().firstValue("Location").orElse("another address");
      cause =
          "it redirects to %s, and a replica follows no redirect; give the primary's own URL"
              .formatted(StringUtils.substringBefore(target, TransferEndpoint.PATH));
    } else if (token != null && (status == 401 || status == 403)) {
      cause =
          "it does not take this COLOPHON_TOKEN; set the primary's, or none to follow without the source records";
    } else if (status == 409 && plain) {
      cause = line;
    } else {
      cause = "it answered %d, and not as a Colophon that can be followed".formatted(status);
    }
    return new PrimaryFailure(address, cause, State.REFUSED);
  }

  private PrimaryFailure outage(String cause) {
    return new PrimaryFailure(address, cause, State.UNREACHABLE);
  }
}
