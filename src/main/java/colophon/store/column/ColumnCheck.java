package colophon.store.column;

import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadScan;
import colophon.store.tdb.QuadTree;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/** Compares a column file with the state of the POSG index that it was made from. */
final class ColumnCheck {
  private ColumnCheck() {}

  /** Each triple must be found from both of its ends, and the columns must have no others. */
  static boolean passes(ColumnFile file, QuadTree posg) {
    Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
    long[] last = {QuadIndexes.ABSENT, 0, 0};
    ColumnCursor bySubject = file.columnsOf(last[0]).bySubject();
    ColumnCursor byObject = bySubject;
    for (QuadScan scan = new QuadScan(posg, posg.branch(file.root()), last, 0); scan.next(); ) {
      if (scan.column(0) != last[0]) {
        bySubject = file.columnsOf(scan.column(0)).bySubject();
        byObject = file.columnsOf(scan.column(0)).byObject();
      } else if (scan.column(1) == last[1] && scan.column(2) == last[2]) {
        continue;
      }
      Arrays.setAll(last, scan::column);
      if (!bySubject.contains(last[2], last[1]) || !byObject.contains(last[1], last[2])) {
        return false;
      }
      counts.addTo(last[0], 1);
    }
    return file.properties()
        .longStream()
        .allMatch(
            property ->
                count(file.columnsOf(property).bySubject()) == counts.get(property)
                    && count(file.columnsOf(property).byObject()) == counts.get(property));
  }

  private static long count(ColumnCursor column) {
    long count = 0;
    while (column.nextKey()) {
      count += column.remaining();
    }
    return count;
  }
}
