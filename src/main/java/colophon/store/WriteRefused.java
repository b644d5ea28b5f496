package colophon.store;

import colophon.model.Finding;
import java.util.List;

/** Thrown when the store rolls a write back because the change is not allowed. */
public final class WriteRefused extends RuntimeException {
  private final transient List<Finding> violations;

  /** For a write to what only Colophon may write. The message says what to do instead. */
  public WriteRefused(String message) {
    super(message);
    this.violations = List.of();
  }

  public WriteRefused(List<Finding> violations) {
    super(violations.getFirst().toProblem().message());
    this.violations = List.copyOf(violations);
  }

  /** The shapes that it would have broken; empty if it was aimed at a protected graph. */
  public List<Finding> violations() {
    return violations;
  }
}
