package colophon.store.tdb;

/**
 * The tables of the ledger. A row has two 64-bit key parts and a 64-bit value. The position in this
 * list is stored, so new tables go at the end.
 */
public enum LedgerTable {
  /** One row: counters and counts. */
  HEAD(true, false),
  /** Hash of the name: an operator's ontology or shapes. */
  EXTENSION(true, false),
  /** Record: the source record, compressed, or what is left of a deleted one. */
  RECORD(true, false),
  /** Record, then 0: its position in ORDER. Record, then 1: a checksum of its statements. */
  STAMP(false, false),
  /** Position, record: when the record last changed. */
  ORDER(false, false),
  /** Position: an entry of the change log. */
  LOG(true, false),
  /** Hash of an IRI: what became of it. */
  RETIRED(true, false),
  /** Hash of a quad: the records that state it, and whether a user did. Absent means one record. */
  SUPPORT(false, true),
  /** Hash of a quad: a user's statement that overrules grouping. */
  OVERRULE(true, true),
  /** Mention: the mention, and the group that it is in. */
  MENTION(true, true),
  /** Key, mention: the mention has the key. */
  KEY(false, true),
  /** Group, mention: the mention is in the group. */
  GROUP(false, true),
  /** Mention, record: the record makes the mention. */
  USE(false, true),
  /** Hash of a node: its findings. */
  FINDING(true, true),
  /** Hash of the name: the text of a file of mapping rules. */
  RULES(true, false),
  /** Block, key: the text of a spelling in that block. */
  SPELLING(true, true),
  /** Mention: its group may be the same thing as another. */
  DOUBT(false, true),
  /**
   * Path, hash of a quad: a user's statement about that IRI, and the copy of it that is stated of a
   * successor.
   */
  FORWARD(true, true),
  /**
   * Hash of a record's number, record: at the last rebuild, that record was a second book under
   * that number.
   */
  SECOND_BOOK(false, false),
  /** Commit, part: what a recent live write changed. */
  JOURNAL(true, false),
  /** One row, and only in a replica: whose copy it is. */
  ORIGIN(true, false);

  private final boolean blobs;
  private final boolean recomputed;

  LedgerTable(boolean blobs, boolean recomputed) {
    this.blobs = blobs;
    this.recomputed = recomputed;
  }

  /** Whether the value is the offset of a blob. */
  public boolean hasBlobs() {
    return blobs;
  }

  /** Whether a rebuild works it out again from the sources. */
  public boolean isRecomputed() {
    return recomputed;
  }

  /** Whether it is true only of this copy of the catalogue, so that a backup leaves it out. */
  public boolean isLocal() {
    return this == JOURNAL || this == ORIGIN;
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  public int code() {
    return ordinal();
  }
}
