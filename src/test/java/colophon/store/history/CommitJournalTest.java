package colophon.store.history;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.store.Store;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitJournalTest {
  @TempDir Path folder;
  private Database database;
  private CommitJournal journal;

  @BeforeEach
  void open() {
    Store.create(folder, new Iris(Iris.DEFAULT_BASE), Mappers.standard()).close();
    database = new Database(folder.resolve("Data-0001"));
    database.beginWrite();
    journal = new CommitJournal(database.ledger());
  }

  @AfterEach
  void close() {
    database.endWrite();
    database.close();
  }

  @Test
  void aCommitOfSeveralPartsComesBackInOrder() {
    String before = journal.version();
    Map<Quad, Boolean> quads = changes(10_000);
    List<Ledger.Address> rows = List.of(new Ledger.Address(LedgerTable.USE, -1, Long.MIN_VALUE));
    journal.append(quads, rows, 0);

    Map<Quad, Boolean> replayed = new LinkedHashMap<>();
    List<Ledger.Address> replayedRows = new ArrayList<>();
    journal.replay(before, replayed::put, replayedRows::add);
    assertThat(List.copyOf(replayed.entrySet())).isEqualTo(List.copyOf(quads.entrySet()));
    assertThat(replayedRows).isEqualTo(rows);
  }

  @Test
  void theOldestCommitsAreForgottenButNeverTheNewest() {
    List<String> versions = new ArrayList<>();
    for (int commit = 0; commit < 5; commit++) {
      versions.add(journal.version());
      journal.append(changes(10), List.of(), 0, 25);
    }
    assertThat(versions.stream().map(journal::leadsFrom))
        .containsExactly(false, false, false, true, true);

    String last = journal.version();
    journal.append(changes(100), List.of(), 0, 25);
    assertThat(versions).noneMatch(journal::leadsFrom);
    assertThat(journal.leadsFrom(last)).isTrue();
    assertThat(database.ledger().all(LedgerTable.JOURNAL)).hasSize(3);
  }

  @Test
  void aVersionOfAnotherHistoryLeadsNowhere() {
    journal.append(changes(1), List.of(), 0);
    assertThat(List.of("", "0", "0." + UUID.randomUUID(), "-1.", "9223372036854775807.x", "x"))
        .noneMatch(journal::leadsFrom);
  }

  private static Map<Quad, Boolean> changes(int count) {
    Map<Quad, Boolean> quads = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      Node node = NodeFactory.createURI("urn:test:" + i);
      quads.put(Quad.create(node, NodeFactory.createBlankNode("b" + i), node, node), i % 3 == 0);
    }
    return quads;
  }
}
