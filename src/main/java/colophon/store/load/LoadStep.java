package colophon.store.load;

import colophon.store.pack.LongArray;
import colophon.store.pack.ScratchBlobs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One unit of a load, or one removal. It is a handle: its state is in the load's spool. */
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

  /** What has happened to a step. */
  enum Mark {
    MAPPED,
    WARNED,
    REFUSED
  }

  private static final List<Type> TYPES = List.of(Type.values());

  // A step's cells. The first has its type in the low bits, and its marks above them.
  private static final int STATE = 0;
  private static final int PLACE = 1;
  private static final int OFFSET = 2;
  private static final int QUADS = 3;
  private static final int RECORD = 4;
  private static final int WIDTH = 5;
  private static final int TYPE_BITS = 8;

  public final Type type;
  private final LongArray cells;
  private final ScratchBlobs places;
  private final long at;

  LoadStep(LongArray cells, ScratchBlobs places, long number) {
    this.cells = cells;
    this.places = places;
    this.at = WIDTH * number;
    this.type = TYPES.get((int) cells.get(at + STATE) & ((1 << TYPE_BITS) - 1));
  }

  static LoadStep append(LongArray cells, ScratchBlobs places, Type type, String place) {
    long at = cells.size();
    for (int i = 0; i < WIDTH; i++) {
      cells.add(0);
    }
    cells.set(at + STATE, TYPES.indexOf(type));
    cells.set(at + PLACE, places.addText(place));
    return new LoadStep(cells, places, at / WIDTH);
  }

  /** What {@link LoadSpool#step(long)} finds it by. */
  public long number() {
    return at / WIDTH;
  }

  public boolean hasQuads() {
    return type == Type.ADD_QUADS || type == Type.SWEEP_QUADS;
  }

  /** Its cost, in records. */
  public long weight() {
    return hasQuads() ? quads() / QUADS_PER_RECORD : 1;
  }

  boolean isSweep() {
    return type == Type.SWEEP || type == Type.SWEEP_QUADS;
  }

  String place() {
    return places.text(cells.get(at + PLACE));
  }

  /** Where its record, or the first of its quads, is in the spool. */
  long offset() {
    return cells.get(at + OFFSET);
  }

  long quads() {
    return cells.get(at + QUADS);
  }

  /** The ledger's key for its record. */
  long record() {
    return cells.get(at + RECORD);
  }

  void setRecord(long key, long offset) {
    cells.set(at + RECORD, key);
    cells.set(at + OFFSET, offset);
  }

  void countQuad(long offset) {
    if (quads() == 0) {
      cells.set(at + OFFSET, offset);
    }
    cells.set(at + QUADS, quads() + 1);
  }

  boolean is(Mark mark) {
    return (cells.get(at + STATE) & bitOf(mark)) != 0;
  }

  void mark(Mark mark) {
    cells.set(at + STATE, cells.get(at + STATE) | bitOf(mark));
  }

  boolean isRefused() {
    return is(Mark.REFUSED);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LoadStep step && step.at == at && step.cells.equals(cells);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(at);
  }

  @SuppressWarnings("EnumOrdinal") // Never kept beyond the load.
  private static long bitOf(Mark mark) {
    return 1L << (TYPE_BITS + mark.ordinal());
  }
}
