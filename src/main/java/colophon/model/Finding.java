package colophon.model;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * One result of checking a node against a shape.
 *
 * @param shape the shape's IRI, which names the rule
 * @param component the SHACL constraint component that failed
 * @param path the property at fault. Any other path is spelt out in an IRI that starts with {@code
 *     urn:colophon:path:}. A node shape's finding may have none
 * @param value the value at fault, if the constraint has one
 * @param message the shape's message in English
 * @param values the values at fault in words, for a person; may be empty
 */
public record Finding(
    Problem.Severity severity,
    Node focus,
    Node shape,
    Node component,
    @Nullable Node path,
    @Nullable Node value,
    String message,
    String values) {

  public boolean isViolation() {
    return severity == Problem.Severity.VIOLATION;
  }

  /** The shape's short name. */
  public String rule() {
    return shape.isURI() ? shape.getURI().replaceFirst(".*[#/:](?=.)", "") : "shape";
  }

  public Problem toProblem() {
    String about = focus.isURI() ? "<" + focus.getURI() + ">" : "a blank node";
    return new Problem(
        severity, "", rule(), message + " At " + about + (values.isEmpty() ? "" : ": " + values));
  }
}
