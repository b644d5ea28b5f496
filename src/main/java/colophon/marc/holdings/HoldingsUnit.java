package colophon.marc.holdings;

/** The three things that a library can hold of a serial. Each has four fields of its own. */
enum HoldingsUnit {
  BASIC("", "853", "863", "866", "876"),
  SUPPLEMENTS("Supplements: ", "854", "864", "867", "877"),
  INDEXES("Indexes: ", "855", "865", "868", "878");

  private final String label;
  private final String captionTag;
  private final String enumerationTag;
  private final String textTag;
  private final String pieceTag;

  HoldingsUnit(
      String label, String captionTag, String enumerationTag, String textTag, String pieceTag) {
    this.label = label;
    this.captionTag = captionTag;
    this.enumerationTag = enumerationTag;
    this.textTag = textTag;
    this.pieceTag = pieceTag;
  }

  String labelled(String statement) {
    return label + statement;
  }

  String captionTag() {
    return captionTag;
  }

  String enumerationTag() {
    return enumerationTag;
  }

  String textTag() {
    return textTag;
  }

  String pieceTag() {
    return pieceTag;
  }
}
