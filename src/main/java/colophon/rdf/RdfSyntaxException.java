package colophon.rdf;

import colophon.model.Problem;

/** Ends the parsing of a file. */
final class RdfSyntaxException extends RuntimeException {
  private final String rule;
  private final long line;
  private final long column;

  /** The line and column count from 1, and are 0 or less if unknown. */
  RdfSyntaxException(String rule, String message, long line, long column) {
    super(message, null, false, false);
    this.rule = rule;
    this.line = line;
    this.column = column;
  }

  static RdfSyntaxException tooDeep(int limit, long line, long column) {
    return new RdfSyntaxException(
        RdfReader.NESTING_RULE,
        "The nesting is deeper than the limit of " + limit + " levels.",
        line,
        column);
  }

  Problem in(String file) {
    return Problem.violation(rule, String.valueOf(getMessage())).at(place(file, line, column));
  }

  static String place(String file, long line, long column) {
    return file
        + (line > 0 ? ", line " + line : "")
        + (line > 0 && column > 0 ? ", column " + column : "");
  }
}
