package colophon.store;

import static colophon.store.Cards.IRIS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.jena.dboe.base.file.Location;
import org.apache.jena.dboe.transaction.txn.ComponentId;
import org.apache.jena.dboe.transaction.txn.journal.Journal;
import org.apache.jena.dboe.transaction.txn.journal.JournalEntry;
import org.apache.jena.dboe.transaction.txn.journal.JournalEntryType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Leaves the files as a kill at each moment of a commit would, and opens the store again. */
class RecoveryTest {
  /** Each tree's state file, and the number by which the journal knows it. */
  private static final Map<String, Integer> TREES =
      Map.of(
          "SPOG.bpt",
          24,
          "POSG.bpt",
          21,
          "OSPG.bpt",
          23,
          "GSPO.bpt",
          11,
          "nodes.bpt",
          50,
          "ledger.bpt",
          90);

  @TempDir Path folder;
  private Path generation;
  private final Map<String, byte[]> filesBefore = new HashMap<>();
  private List<Object> before;
  private List<Object> after;

  @BeforeEach
  void commitTwice() throws IOException {
    try (Store store = Store.create(folder, IRIS, Cards::map)) {
      generation = folder.resolve("Data-0001");
      Cards.load(
          store,
          Cards.card("main", "1", "Emma|Austen||eng|London|"),
          Cards.turtle("a", "<x> rdf:value 'a' ."));
      before = OperationsTest.contents(store);
      for (String file :
          Stream.concat(TREES.keySet().stream(), Stream.of("last-commit")).toList()) {
        filesBefore.put(file, Files.readAllBytes(generation.resolve(file)));
      }
      Cards.load(
          store,
          Cards.deletion("1"),
          Cards.card("main", "2", "Ulysses|Joyce||eng|Paris|"),
          Cards.turtle("b", "<x> rdf:value 'b' ."));
      after = OperationsTest.contents(store);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SPOG.bpt POSG.bpt OSPG.bpt GSPO.bpt nodes.bpt ledger.bpt", "ledger.bpt POSG.bpt"})
  void aCommitThatStockTdb2FinishedWithoutTheLedgerIsMadeWhole(String unwritten)
      throws IOException {
    writeJournal();
    undo(List.of(unwritten.split(" ")));

    assertThat(StockTdb2.count(folder)).isEqualTo(((Set<?>) after.getFirst()).size());
    assertThat(generation.resolve("journal.jrnl")).isEmptyFile();
    assertHolds(after);
  }

  @Test
  void aJournalCutShortInsideAnEntryIsDropped() throws IOException {
    writeJournal();
    undo(filesBefore.keySet());
    Path journal = generation.resolve("journal.jrnl");
    int header = 3 * Integer.BYTES + ComponentId.SIZE;
    int entryAndHeader = header + 3 * Long.BYTES + header;
    Files.write(journal, Arrays.copyOf(Files.readAllBytes(journal), entryAndHeader));

    assertHolds(before);
  }

  @Test
  void aCommitWhoseOwnRecordIsTornNeverHappened() throws IOException {
    byte[] torn = Files.readAllBytes(generation.resolve("last-commit"));
    System.arraycopy(filesBefore.get("last-commit"), 60, torn, 60, torn.length - 60);
    undo(TREES.keySet());
    Files.write(generation.resolve("last-commit"), torn);

    assertHolds(before);
  }

  private void undo(Collection<String> files) throws IOException {
    for (String file : files) {
      Files.write(generation.resolve(file), filesBefore.get(file));
    }
  }

  private void writeJournal() throws IOException {
    Journal journal = Journal.create(Location.create(generation));
    for (Map.Entry<String, Integer> tree : TREES.entrySet()) {
      journal.write(
          JournalEntryType.REDO,
          ComponentId.alloc(tree.getKey(), new UUID(0, 0), tree.getValue()),
          ByteBuffer.wrap(Files.readAllBytes(generation.resolve(tree.getKey()))));
    }
    journal.writeJournal(JournalEntry.COMMIT);
    journal.close();
  }

  private void assertHolds(List<Object> contents) {
    try (Store store = Store.open(folder, Cards::map)) {
      assertThat(OperationsTest.contents(store)).isEqualTo(contents);
      Cards.load(store, Cards.card("main", "3", "Persuasion|Austen||eng|Bath|"));
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
    }
  }
}
