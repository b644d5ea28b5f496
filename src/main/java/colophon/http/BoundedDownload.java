package colophon.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.FailableLongConsumer;

/**
 * Fetches one answer from another server, whole. Java's own time-out ends once the headers have
 * come, so a server that trickles its body, or never ends it, could hold the caller for ever.
 */
public final class BoundedDownload {
  private static final long WATCH_MILLISECONDS = 50;

  /** What the other server answered. */
  @SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
  public record Reply(int status, HttpHeaders headers, byte[] body) {
    public String header(String name) {
      return headers.firstValue(name).orElse("").strip();
    }
  }

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final long mostBytes;
  private final AtomicLong received = new AtomicLong();

  private BoundedDownload(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /**
   * Sends the request and waits for the answer.
   *
   * @param mostBytes no more than this is kept, and a longer answer is an {@code IOException}
   * @param watch is told, often and on this thread, how many bytes have come. It ends the download
   *     by throwing, and has its say before an answer is called too long
   */
  public static Reply fetch(
      HttpClient client,
      HttpRequest request,
      long mostBytes,
      FailableLongConsumer<IOException> watch)
      throws IOException {
    BoundedDownload download = new BoundedDownload(Math.min(mostBytes, Integer.MAX_VALUE / 2));
    CompletableFuture<HttpResponse<Void>> pending =
        client.sendAsync(
            request,
            HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(download::take)));
    try {
      return download.await(pending, watch);
    } catch (ExecutionException e) {
      throw new IOException(reason(Objects.requireNonNullElse(e.getCause(), e)), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait was interrupted");
    } finally {
      pending.cancel(true);
    }
  }

  private Reply await(
      CompletableFuture<HttpResponse<Void>> pending, FailableLongConsumer<IOException> watch)
      throws IOException, ExecutionException, InterruptedException {
    while (true) {
      Optional<HttpResponse<Void>> response = poll(pending);
      long bytes = received.get();
      watch.accept(bytes);
      if (bytes > mostBytes) {
        throw new IOException("the answer is longer than " + mostBytes + " bytes");
      }
      if (response.isPresent()) {
        return new Reply(response.get().statusCode(), response.get().headers(), body.toByteArray());
      }
    }
  }

  private static Optional<HttpResponse<Void>> poll(CompletableFuture<HttpResponse<Void>> pending)
      throws ExecutionException, InterruptedException {
    try {
      return Optional.of(pending.get(WATCH_MILLISECONDS, TimeUnit.MILLISECONDS));
    } catch (TimeoutException notYet) {
      return Optional.empty();
    }
  }

  private void take(byte[] part) {
    if (received.addAndGet(part.length) <= mostBytes) {
      body.writeBytes(part);
    }
  }

  /** Java gives a refused connection and an unknown host no message. */
  public static String reason(Throwable failure) {
    if (ExceptionUtils.indexOfType(failure, UnresolvedAddressException.class) >= 0) {
      return "its host is unknown";
    }
    return failure instanceof ConnectException && failure.getMessage() == null
        ? "no connection could be made"
        : Objects.requireNonNullElse(failure.getMessage(), "the connection failed");
  }
}
