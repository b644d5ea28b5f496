package colophon.query.limit;

/** What an operator can bound. The values are in {@code fuseki-config/colophon.ttl}. */
public enum Limit {
  BODY_BYTES("bodyBytes", "bytes in a request's body"),
  DECOMPRESSED_BYTES("decompressedBytes", "bytes in a body once it is decompressed"),
  VALIDATION_BYTES("validationBytes", "bytes in a file to validate"),
  QUERY_BYTES("queryBytes", "bytes in a query or a form"),
  UPDATE_BYTES("updateBytes", "bytes in an update or a graph"),
  NESTING("nesting", "levels of nesting"),
  CLAUSES("clauses", "groups, filters and assignments in a query"),
  QUERY_SECONDS("querySeconds", "seconds for a query"),
  QUERY_MEMORY_BYTES("queryMemoryBytes", "bytes of memory for a query"),
  VALUE_CHARACTERS("valueCharacters", "characters in a computed value"),
  OPERAND_CHARACTERS("operandCharacters", "characters in a number, a pattern or a text to find"),
  RESULT_BYTES("resultBytes", "bytes in a result"),
  CONCURRENT_QUERIES("concurrentQueries", "queries running at once"),
  CONCURRENT_VALIDATIONS("concurrentValidations", "files being validated at once"),
  WAITING_REQUESTS("waitingRequests", "requests waiting for their turn");

  private final String setting;
  private final String unit;

  Limit(String setting, String unit) {
    this.setting = setting;
    this.unit = unit;
  }

  /** Its name in the configuration file. */
  public String setting() {
    return setting;
  }

  String unit() {
    return unit;
  }
}
