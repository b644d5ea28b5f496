package colophon.harvest.client;

import colophon.http.BoundedDownload;
import colophon.http.Exchange;
import colophon.marc.read.OaiResponse;
import colophon.model.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Sends requests to one OAI-PMH repository. It waits when told to, and tries again after a fault.
 */
public final class OaiConnection implements AutoCloseable {
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(30);
  private static final Duration TIME_TO_ANSWER = Duration.ofMinutes(10);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(1);
  private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);

  /** For one request, all the waits that a repository asks for together. */
  private static final Duration LONGEST_PATIENCE = Duration.ofHours(1);

  private static final Duration PULSE = Duration.ofMillis(100);
  private static final int MOST_BYTES = 1 << 27;
  private static final Set<Integer> PASSING = Set.of(408, 425, 429);
  private static final Pattern PROTOCOL_ARGUMENT =
      Pattern.compile("[?&](verb|metadataPrefix|set|from|until|resumptionToken)=");

  private final String url;
  private final int retries;
  private final HarvestProgress progress;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .connectTimeout(TIME_TO_CONNECT)
          .build();

  /**
   * Sends nothing yet.
   *
   * @param retries how often a request is repeated after a fault
   */
  public OaiConnection(String url, int retries, HarvestProgress progress) {
    this.url = checked(url);
    this.retries = retries;
    this.progress = progress;
  }

  /** The URL, unless it cannot be a repository's base URL. That is a {@link UsageException}. */
  public static String checked(String url) {
    URI parsed;
    try {
      parsed = new URI(url);
    } catch (URISyntaxException e) {
      throw new UsageException("the repository's URL is not valid: " + e.getReason(), e);
    }
    if (parsed.getRawUserInfo() != null) {
      throw new UsageException("the repository's URL cannot have a user or a password in it");
    }
    if (!url.matches("(?i)https?://[^#]*") || parsed.getHost() == null) {
      throw new UsageException(
          "'" + url + "' is not the http or https URL of an OAI-PMH repository");
    }
    if (PROTOCOL_ARGUMENT.matcher(url).find()) {
      throw new UsageException(
          "give only the repository's base URL, "
              + url.substring(0, url.indexOf('?'))
              + ", and use --set, --prefix or --from for the rest");
    }
    return url;
  }

  String url() {
    return url;
  }

  /**
   * The repository's answer to a verb.
   *
   * @param arguments names and values. One whose value is empty is left out
   * @throws OaiFailure also for each of the protocol's errors but {@code noRecordsMatch}
   */
  OaiResponse ask(String verb, String... arguments) throws OaiFailure {
    HttpRequest request = request(verb, arguments);
    Duration patience = LONGEST_PATIENCE;
    Duration backOff = FIRST_WAIT;
    int faults = 0;
    while (true) {
      String fault;
      Optional<Duration> asked = Optional.empty();
      try {
        BoundedDownload.Reply reply = fetch(request);
        if (reply.status() < 500 && !PASSING.contains(reply.status())) {
          return interpret(verb, reply);
        }
        fault = "it answered " + reply.status();
        asked = retryAfter(reply);
      } catch (OaiFailure refusal) {
        throw refusal;
      } catch (IOException e) {
        fault = String.valueOf(e.getMessage());
      }
      Duration wait = asked.orElse(backOff);
      if (asked.isPresent()) {
        patience = patience.minus(wait);
        fault += ", and asks for a wait of " + wait.toSeconds() + " s";
      } else {
        faults++;
        backOff = ObjectUtils.min(backOff.multipliedBy(2), LONGEST_BACK_OFF);
      }
      if (faults > retries || patience.isNegative()) {
        throw OaiFailure.outage(failed(verb, fault));
      }
      progress.note(
          failed(verb, fault)
              + (asked.isPresent() ? "" : "; trying again in " + wait.toSeconds() + " s"));
      pause(wait);
    }
  }

  @Override
  public void close() {
    client.shutdownNow();
  }

  private HttpRequest request(String verb, String... arguments) {
    StringBuilder address =
        new StringBuilder(url).append(url.endsWith("?") ? "" : url.contains("?") ? "&" : "?");
    address.append("verb=").append(verb);
    for (int i = 0; i < arguments.length; i += 2) {
      if (!arguments[i + 1].isEmpty()) {
        address
            .append('&')
            .append(arguments[i])
            .append('=')
            .append(Exchange.encode(arguments[i + 1]).replace("+", "%20"));
      }
    }
    return HttpRequest.newBuilder(URI.create(address.toString()))
        .header("User-Agent", "Colophon (library catalogue; OAI-PMH harvester)")
        .header("Accept-Encoding", "gzip, identity")
        .build();
  }

  private BoundedDownload.Reply fetch(HttpRequest request) throws IOException {
    long deadline = System.nanoTime() + TIME_TO_ANSWER.toNanos();
    return BoundedDownload.fetch(
        client,
        request,
        MOST_BYTES,
        bytes -> {
          progress.pulse();
          if (System.nanoTime() - deadline > 0) {
            throw new IOException(
                "its answer took over " + TIME_TO_ANSWER.toMinutes() + " minutes");
          }
        });
  }

  /** Some repositories send the protocol's errors with a status of 400 or the like. */
  private OaiResponse interpret(String verb, BoundedDownload.Reply reply) throws IOException {
    OaiResponse response;
    try {
      response = OaiResponse.parse(unpacked(reply));
    } catch (IOException e) {
      if (reply.status() == 200) {
        throw e;
      }
      throw OaiFailure.refusal(failed(verb, "it answered " + reply.status()), "");
    }
    String code = response.errorCode();
    if (response.has("error") && !code.equals("noRecordsMatch")) {
      String detail =
          StringUtils.stripEnd(StringUtils.abbreviate(response.value("error"), 200), ".");
      throw OaiFailure.refusal(
          failed(verb, code + (detail.isEmpty() ? "" : " (" + detail + ")")), code);
    }
    // Taken for the end of a list, such an answer would lose the rest.
    if (code.isEmpty() && !response.has(verb)) {
      throw new IOException("its answer has neither a " + verb + " element nor an error");
    }
    return response;
  }

  private static byte[] unpacked(BoundedDownload.Reply reply) throws IOException {
    if (!reply.header("Content-Encoding").toLowerCase(Locale.ROOT).endsWith("gzip")) {
      return reply.body();
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(reply.body()))) {
      byte[] body = in.readNBytes(MOST_BYTES + 1);
      if (body.length > MOST_BYTES) {
        throw new IOException("the answer is longer than " + MOST_BYTES + " bytes");
      }
      return body;
    }
  }

  /** A date is compared with the repository's own clock. */
  private static Optional<Duration> retryAfter(BoundedDownload.Reply reply) {
    String value = reply.header("Retry-After");
    Instant now = httpDate(reply.header("Date")).orElseGet(Instant::now);
    Optional<Duration> wait =
        value.matches("\\d{1,12}")
            ? Optional.of(Duration.ofSeconds(Long.parseLong(value)))
            : httpDate(value).map(time -> Duration.between(now, time));
    return wait.map(asked -> ObjectUtils.max(asked, FIRST_WAIT));
  }

  private static Optional<Instant> httpDate(String text) {
    try {
      return Optional.of(
          ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private void pause(Duration wait) {
    long end = System.nanoTime() + wait.toNanos();
    while (System.nanoTime() - end < 0) {
      LockSupport.parkNanos(PULSE.toNanos());
      progress.pulse();
    }
  }

  private String failed(String verb, String cause) {
    return verb + " at " + url + " failed: " + cause;
  }
}
