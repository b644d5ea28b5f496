package colophon.store.load;

import colophon.store.pack.LongArray;
import colophon.store.pack.ScratchMap;
import java.util.Optional;
import java.util.stream.LongStream;

/** The step that a load has for each record key, in the order in which the keys came. */
final class StepsByRecord {
  private static final long REMOVED = -1;

  private final LoadSpool spool;
  private final ScratchMap places;
  private final LongArray keys;
  private final LongArray steps;

  StepsByRecord(LoadSpool spool) {
    this.spool = spool;
    places = new ScratchMap(spool.scratch());
    keys = new LongArray(spool.scratch());
    steps = new LongArray(spool.scratch());
  }

  Optional<LoadStep> get(long key) {
    long place = places.get(key);
    return place == ScratchMap.ABSENT || steps.get(place) == REMOVED
        ? Optional.empty()
        : Optional.of(spool.step(steps.get(place)));
  }

  boolean containsKey(long key) {
    return get(key).isPresent();
  }

  /** Returns the step that the key had. */
  Optional<LoadStep> put(long key, LoadStep step) {
    Optional<LoadStep> earlier = get(key);
    if (earlier.isPresent()) {
      steps.set(places.get(key), step.number());
    } else {
      places.put(key, keys.size());
      keys.add(key);
      steps.add(step.number());
    }
    return earlier;
  }

  /** The key must be there. */
  void remove(long key) {
    steps.set(places.get(key), REMOVED);
  }

  /** Those that are added while it is read are left out. */
  LongStream keys() {
    return LongStream.range(0, keys.size())
        .filter(place -> steps.get(place) != REMOVED)
        .map(keys::get);
  }
}
