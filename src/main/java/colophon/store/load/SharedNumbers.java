package colophon.store.load;

import colophon.store.pack.LongArray;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.ScratchTree;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The record numbers under which a load has several books. They are in the scratch space, since
 * some exports give every record the same number.
 */
final class SharedNumbers {
  private final LoadSpool spool;

  /** The address of each identity, by its record key. One that is shared again gets a new one. */
  private final ScratchMap addresses;

  private final ScratchBlobs identities;
  private final LongArray order;

  /** Steps, by their identity's address and their likeness. */
  private final ScratchTree steps;

  SharedNumbers(LoadSpool spool) {
    this.spool = spool;
    addresses = new ScratchMap(spool.scratch());
    identities = new ScratchBlobs(spool.scratch());
    order = new LongArray(spool.scratch());
    steps = new ScratchTree(spool.scratch());
  }

  Optional<Books> get(long key) {
    long address = addresses.get(key);
    return Optional.of(new Books(address))
        .filter(books -> address != ScratchMap.ABSENT && !books.isEmpty());
  }

  /** The number is shared once a book is put under it, and until none is left. */
  Books start(long key, String identity) {
    long address = identities.addText(identity);
    addresses.put(key, address);
    order.add(address);
    return new Books(address);
  }

  /** In the order in which they were found to be shared. */
  Stream<Books> stream() {
    return order.stream().mapToObj(Books::new).filter(books -> !books.isEmpty());
  }

  /** The steps of the books under one number, by their likeness. */
  final class Books {
    private final long address;

    private Books(long address) {
      this.address = address;
    }

    String identity() {
      return identities.text(address);
    }

    Optional<LoadStep> get(String likeness) {
      return step(steps.get(prefix() + likeness));
    }

    void put(String likeness, LoadStep step) {
      steps.put(prefix() + likeness, step.number());
    }

    Optional<LoadStep> remove(String likeness) {
      return step(steps.remove(prefix() + likeness));
    }

    /** In the order of their likenesses. */
    Stream<Map.Entry<String, LoadStep>> stream() {
      String prefix = prefix();
      return steps
          .startingWith(prefix)
          .map(
              book ->
                  Map.entry(book.getKey().substring(prefix.length()), spool.step(book.getValue())));
    }

    private boolean isEmpty() {
      return stream().findAny().isEmpty();
    }

    private String prefix() {
      return address + " ";
    }

    private Optional<LoadStep> step(long number) {
      return number == ScratchMap.ABSENT ? Optional.empty() : Optional.of(spool.step(number));
    }
  }
}
