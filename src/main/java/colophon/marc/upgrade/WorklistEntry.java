package colophon.marc.upgrade;

import colophon.model.Problem;

/**
 * Something that the upgrade leaves to a cataloguer.
 *
 * @param field its tag, and the subfield if it concerns only one: {@code 245 $c}
 * @param text what the field says; empty if the field is missing
 * @param advice what to do
 */
public record WorklistEntry(String field, String rule, String text, String advice) {
  public Problem problem() {
    String quoted = text.isEmpty() ? "" : " '" + text + "'";
    return Problem.warning(rule, field + quoted + ": " + advice);
  }
}
