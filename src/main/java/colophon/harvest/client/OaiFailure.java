package colophon.harvest.client;

import java.io.IOException;
import java.util.Set;

/** A repository did not give what it was asked for. The message is one line that says how. */
public final class OaiFailure extends IOException {
  private static final Set<String> OF_THE_OPTIONS =
      Set.of("cannotDisseminateFormat", "noSetHierarchy");

  private final String code;
  private final boolean refusal;

  private OaiFailure(String message, String code, boolean refusal) {
    super(message);
    this.code = code;
    this.refusal = refusal;
  }

  /** The repository said no, with one of the protocol's error codes or with none. */
  static OaiFailure refusal(String message, String code) {
    return new OaiFailure(message, code, true);
  }

  /** The repository gave no sound answer, but may do so later. */
  static OaiFailure outage(String message) {
    return new OaiFailure(message, "", false);
  }

  /** Whether the set or the metadata prefix is at fault. */
  public boolean isWrongUsage() {
    return OF_THE_OPTIONS.contains(code);
  }

  String code() {
    return code;
  }

  /** Whether the same request would get the same answer again. */
  boolean isRefusal() {
    return refusal;
  }
}
