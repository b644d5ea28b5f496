package colophon.bench;

import colophon.http.Routes;
import colophon.linked.LinkedDataServer;
import colophon.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Times the description of a place with many links against that of one with 200. */
public final class DereferenceBenchmark {
  private static final int FEW = 200;
  private static final int ROUNDS = 200;

  private DereferenceBenchmark() {}

  /** The argument is the number of links, 100,000 by default. */
  public static void main(String[] arguments) {
    int many = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    try (Store store = LinkedDataServer.newStore();
        LinkedDataServer served = new LinkedDataServer(store, Routes.of())) {
      served.turtle("main", place("town", FEW) + place("city", many));
      List<String> pages = new ArrayList<>();
      Optional<String> page = Optional.of("city.nt");
      for (; page.isPresent(); page = LinkedDataServer.next(served.get(page.get()))) {
        pages.add(page.get());
      }
      compare(served, "first page, many links : " + FEW, "city.ttl", "town.ttl");
      compare(
          served,
          "schema.org, many links : " + FEW,
          "city.ttl?profile=schema",
          "town.ttl?profile=schema");
      compare(served, "last full page : second page", pages.get(pages.size() - 2), pages.get(1));
    }
  }

  private static String place(String name, int links) {
    StringBuilder turtle = new StringBuilder("<%s> rdfs:label '%1$s' .\n".formatted(name));
    for (int i = 0; i < links; i++) {
      turtle.append("<%s/%d> lrmer:R33 <%1$s> ; rdfs:label 'Book %2$d' .\n".formatted(name, i));
    }
    return turtle.toString();
  }

  private static void compare(
      LinkedDataServer served, String title, String measured, String baseline) {
    Map<String, List<Long>> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (String address : List.of(measured, baseline)) {
        long start = System.nanoTime();
        served.get(address);
        times.computeIfAbsent(address, added -> new ArrayList<>()).add(System.nanoTime() - start);
      }
    }
    double one = medianMillis(times.get(measured));
    double other = medianMillis(times.get(baseline));
    System.out.printf("%-32s %6.1f ms : %6.1f ms = %.2f%n", title, one, other, one / other);
  }

  private static double medianMillis(List<Long> nanos) {
    return nanos.stream().sorted().toList().get(nanos.size() / 2) / 1e6;
  }
}
