package colophon.marc.bib.field;

/** The four entities that a bibliographic record describes at once. */
public enum EntityLevel {
  WORK,
  EXPRESSION,
  MANIFESTATION,
  ITEM
}
