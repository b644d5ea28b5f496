package colophon.desk;

import colophon.desk.view.DeskFrame;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One browser's stay at the desk. */
final class DeskSession {
  private static final int SECRET_BYTES = 32;

  private final String formToken = newSecret();
  private final Instant began;
  private final AtomicReference<DeskFrame.@Nullable Notice> notice = new AtomicReference<>();
  private @Nullable PendingLoad load;

  DeskSession(Instant began) {
    this.began = began;
  }

  static String newSecret() {
    byte[] bytes = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  Instant began() {
    return began;
  }

  String formToken() {
    return formToken;
  }

  boolean hasFormToken(String given) {
    return MessageDigest.isEqual(
        formToken.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
  }

  void tell(DeskFrame.Notice next) {
    notice.set(next);
  }

  Optional<DeskFrame.Notice> takeNotice() {
    return Optional.ofNullable(notice.getAndSet(null));
  }

  synchronized Optional<PendingLoad> load() {
    return Optional.ofNullable(load);
  }

  /** Lets go of the file that was waiting, if any. */
  synchronized void keep(@Nullable PendingLoad next) {
    load().ifPresent(PendingLoad::close);
    load = next;
  }
}
