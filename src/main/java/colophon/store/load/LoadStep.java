package colophon.store.load;

/** One unit of a load, or one removal, waiting in the batch's spool. */
public final class LoadStep {
  /** What the step does. */
  public enum Type {
    PUT,
    DELETE,
    ADD_QUADS,
    /** A record that a replacing load lacks. */
    SWEEP,
    /** The RDF that a replacing load lacks. */
    SWEEP_QUADS
  }

  /** About how many statements of RDF cost as much as a record. */
  public static final int QUADS_PER_RECORD = 100;

  public final Type type;
  final String place;

  /** Where its record, or the first of its quads, is in the spool. */
  long offset;

  long quads;

  /** The ledger's key for its record. */
  long record;

  boolean mapped;
  boolean warned;
  boolean refused;

  LoadStep(Type type, String place) {
    this.type = type;
    this.place = place;
  }

  public boolean hasQuads() {
    return type == Type.ADD_QUADS || type == Type.SWEEP_QUADS;
  }

  /** Its cost, in records. */
  public long weight() {
    return hasQuads() ? quads / QUADS_PER_RECORD : 1;
  }

  boolean isSweep() {
    return type == Type.SWEEP || type == Type.SWEEP_QUADS;
  }
}
