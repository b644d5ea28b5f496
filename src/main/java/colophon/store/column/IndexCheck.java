package colophon.store.column;

import colophon.store.tdb.Database;
import java.util.ArrayList;
import java.util.List;

/** Compares a generation's quad indexes and its columns with one another. */
public final class IndexCheck {
  private IndexCheck() {}

  /** What does not agree, in words. This thread must be reading the database. */
  public static List<String> faultsOf(Database database) {
    List<String> faults = new ArrayList<>();
    if (!database.indexesAgree()) {
      faults.add("the quad indexes do not hold the same quads");
    }
    if (!ColumnIndex.of(database.readOnly()).agreesWithIndexes()) {
      faults.add("the columns for queries do not hold the triples of the indexes");
    }
    return faults;
  }
}
