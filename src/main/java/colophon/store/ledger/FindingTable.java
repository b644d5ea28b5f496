package colophon.store.ledger;

import colophon.model.Finding;
import colophon.model.Problem;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The SHACL findings about the stored data, kept in the ledger by their focus node. */
public final class FindingTable {
  /** What makes two findings at one node the same, whatever their messages are. */
  private record Fault(Node shape, Node component, @Nullable Node path, @Nullable Node value) {
    static Fault of(Finding finding) {
      return new Fault(finding.shape(), finding.component(), finding.path(), finding.value());
    }
  }

  private FindingTable() {}

  public static List<Finding> at(Ledger ledger, Node focus) {
    LedgerHash hash = LedgerHash.of(focus);
    return ledger
        .read(LedgerTable.FINDING, hash.first(), hash.second())
        .map(FindingTable::decode)
        .orElse(List.of());
  }

  public static Stream<Finding> all(Ledger ledger) {
    return ledger.all(LedgerTable.FINDING).flatMap(row -> decode(ledger.read(row)).stream());
  }

  /** Saves the findings of one node, of which there is at least one. */
  public static void save(LedgerWriter rows, List<Finding> findings) {
    LedgerHash hash = LedgerHash.of(findings.getFirst().focus());
    rows.put(LedgerTable.FINDING, hash.first(), hash.second(), encode(findings));
  }

  /** The findings of one node, of which there is at least one, for {@link #decode}. */
  public static byte[] encode(List<Finding> findings) {
    Node focus = findings.getFirst().focus();
    BlobEncoder out = new BlobEncoder().node(focus).number(findings.size());
    for (Finding finding : findings) {
      out.flag(finding.isViolation()).node(finding.shape()).node(finding.component());
      writeOptional(finding.path(), out);
      writeOptional(finding.value(), out);
      out.text(finding.message()).text(finding.values());
    }
    return out.toBytes();
  }

  public static void replace(Ledger ledger, Node focus, List<Finding> findings) {
    if (findings.isEmpty()) {
      LedgerHash hash = LedgerHash.of(focus);
      ledger.remove(LedgerTable.FINDING, hash.first(), hash.second());
    } else {
      save(ledger, findings);
    }
  }

  /**
   * Those that were not known. Only a new violation refuses a write, so data that a later release's
   * shapes object to can still be corrected step by step.
   */
  public static Stream<Finding> fresh(List<Finding> findings, List<Finding> known) {
    Set<Fault> faults = known.stream().map(Fault::of).collect(Collectors.toSet());
    return findings.stream().filter(finding -> !faults.contains(Fault.of(finding)));
  }

  public static List<Finding> decode(BlobDecoder in) {
    Node focus = in.node();
    return in.list(
        () ->
            new Finding(
                in.flag() ? Problem.Severity.VIOLATION : Problem.Severity.WARNING,
                focus,
                in.node(),
                in.node(),
                in.flag() ? in.node() : null,
                in.flag() ? in.node() : null,
                in.text(),
                in.text()));
  }

  private static void writeOptional(@Nullable Node node, BlobEncoder out) {
    out.flag(node != null);
    if (node != null) {
      out.node(node);
    }
  }
}
