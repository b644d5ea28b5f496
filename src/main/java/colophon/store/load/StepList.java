package colophon.store.load;

import colophon.store.pack.LongArray;
import java.util.Iterator;
import java.util.stream.Stream;

/** Steps of one load, in the scratch space. Closing the list gives its space back. */
public final class StepList implements Iterable<LoadStep>, AutoCloseable {
  private final LoadSpool spool;
  private final LongArray numbers;

  public StepList(LoadSpool spool) {
    this.spool = spool;
    this.numbers = new LongArray(spool.scratch());
  }

  public LoadSpool spool() {
    return spool;
  }

  public long size() {
    return numbers.size();
  }

  public LoadStep get(long index) {
    return spool.step(numbers.get(index));
  }

  public Stream<LoadStep> stream() {
    return numbers.stream().mapToObj(spool::step);
  }

  @Override
  public Iterator<LoadStep> iterator() {
    return stream().iterator();
  }

  @Override
  public void close() {
    numbers.clear();
  }

  void add(LoadStep step) {
    numbers.add(step.number());
  }
}
