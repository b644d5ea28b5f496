package colophon.store;

import colophon.model.Unit;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shows that hubs and findings do not fill the heap. Every record has the same author and the same
 * place, and a warning. They are loaded, given another place, and checked. Run it in a small heap,
 * with the number of records.
 */
public final class HubBenchmark {
  private static final int PHASE_SAMPLES = 4;

  private HubBenchmark() {}

  public static void main(String[] arguments) {
    int records = Integer.parseInt(arguments[0]);
    try (Store store = Store.temporary(Cards.IRIS, Cards::map)) {
      for (String place : new String[] {"London", "Londres"}) {
        IntFunction<Unit> card =
            n ->
                Cards.card(
                    "main", "" + n, "Title %d|Christie|1890|eng|%s|%d".formatted(n, place, n));
        HeapSampler heap = new HeapSampler();
        LoadReport report =
            store.load(
                sink -> IntStream.range(0, records).mapToObj(card).forEach(sink),
                LoadOptions.into("main"),
                heap);
        heap.print("load: %,d stored, %,d with warnings", report.stored(), report.warned());
      }
      HeapSampler heap = new HeapSampler();
      CheckReport report = store.check(false, heap);
      heap.print("check: %,d quads, %,d differences", report.quads(), report.differences());
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  /** Measures the live heap a few times in each phase. */
  private static final class HeapSampler implements LoadListener {
    private String last = "";
    private long peak;

    @Override
    public void progress(String phase, long done, long total) {
      String part = phase + PHASE_SAMPLES * done / (total == 0 ? Long.MAX_VALUE : total);
      if (!part.equals(last)) {
        last = part;
        peak = Math.max(peak, liveHeap());
      }
    }

    void print(String format, long one, long other) {
      System.out.printf(Locale.ROOT, format + "; peak live heap %.0f MB%n", one, other, peak / 1e6);
    }
  }
}
