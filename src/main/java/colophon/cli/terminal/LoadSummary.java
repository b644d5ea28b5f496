package colophon.cli.terminal;

import static colophon.cli.terminal.ProgressDisplay.count;

import colophon.store.LoadReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The counts of a load, in words. */
public final class LoadSummary {
  private static final int UNMAPPED_SHOWN = 12;

  private LoadSummary() {}

  public static List<String> of(LoadReport report) {
    List<String> lines = new ArrayList<>(List.of(units(report)));
    if (report.removed() > 0) {
      lines.add("Removed, since the files lack them: " + count(report.removed()));
    }
    if (!report.unmapped().isEmpty()) {
      lines.add("Not mapped: " + commonest(report.unmapped()));
    }
    if (report.committed()) {
      lines.add("The store holds: " + entities(report.entities()));
    }
    return lines;
  }

  public static int status(LoadReport report) {
    return report.refused() > 0 ? ExitStatus.REFUSED : ExitStatus.OK;
  }

  /** For a command that stores nothing. */
  public static String checked(LoadReport report) {
    return checked(report.read(), report.refused(), report.warned());
  }

  public static String checked(long read, long refused, long warned) {
    return "%s read, %s refused, %s with warnings"
        .formatted(count(read), count(refused), count(warned));
  }

  public static String entities(Map<String, Long> byType) {
    String counts =
        byType.entrySet().stream()
            .filter(type -> type.getValue() > 0)
            .map(type -> type.getKey() + " " + count(type.getValue()))
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "no LRM entities" : counts;
  }

  private static String units(LoadReport report) {
    if (!report.committed()) {
      return checked(report) + "; nothing was stored";
    }
    return count(report.read())
        + " read, "
        + count(report.stored())
        + " stored, "
        + ifAny(report.unchanged(), "unchanged")
        + ifAny(report.deleted(), "deleted")
        + ifAny(report.repeated(), "repeated later in the input")
        + count(report.refused())
        + " refused, "
        + count(report.warned())
        + " with warnings";
  }

  private static String ifAny(long number, String fate) {
    return number == 0 ? "" : count(number) + " " + fate + ", ";
  }

  private static String commonest(Map<String, Long> unmapped) {
    int others = unmapped.size() - UNMAPPED_SHOWN;
    return unmapped.entrySet().stream()
            .sorted(
                Map.Entry.<String, Long>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(UNMAPPED_SHOWN)
            .map(field -> field.getKey() + " (" + count(field.getValue()) + ")")
            .collect(Collectors.joining(", "))
        + (others > 0 ? " and " + others + " more" : "");
  }
}
