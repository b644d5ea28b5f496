package colophon.marc.local;

import colophon.model.Problem;

/** Says what is wrong with the row that is being read. */
final class BadRuleException extends RuntimeException {
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
  BadRuleException(String format, Object... values) {
    super(format.formatted(values));
  }

  Problem at(String place) {
    return Problem.violation("bad-rule", String.valueOf(getMessage())).at(place);
  }
}
