package colophon.model;

import java.util.Map;
import java.util.function.Consumer;

/** Turns a record into statements. It is a pure function, and many threads call it at once. */
@FunctionalInterface
public interface RecordMapper {
  Description map(SourceRecord record);

  /**
   * The mapper that obeys a library's own rules, and no others. A store calls this with the rules
   * that it keeps.
   *
   * @param rules the texts of rules files, by their names
   * @param problems is told of each rule that is not obeyed
   */
  default RecordMapper withRules(Map<String, String> rules, Consumer<Problem> problems) {
    rules
        .keySet()
        .forEach(
            name ->
                problems.accept(
                    Problem.violation("bad-rule", "This program's mapper cannot obey rules.")
                        .at(name)));
    return this;
  }

  /**
   * What a store is to keep of a record: without the fields that the rules hide, and under the
   * identity that they give it. It has no content if they hide all of it. Admitting it again
   * changes nothing.
   */
  default SourceRecord admit(SourceRecord record) {
    return record;
  }

  /**
   * The identity that a stored record would get if it were read now. It keeps the one that it has,
   * and so its IRI, but is replaced by a record that comes with this one.
   */
  default String presentIdentity(SourceRecord stored) {
    return stored.identity();
  }
}
