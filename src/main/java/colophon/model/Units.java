package colophon.model;

import java.util.function.Consumer;

/** Input that is read once, from start to end. */
@FunctionalInterface
public interface Units {
  void forEach(Consumer<Unit> sink);

  /**
   * These units, with each deletion under the identity that the mapper {@link RecordMapper#admit
   * admits} its record with. Only their reader can do that, since a deletion keeps no fields.
   */
  default Units identifiedBy(RecordMapper mapper) {
    return this;
  }
}
