package colophon.store.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.query.Stores;
import colophon.store.LoadListener;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.BTreePage;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.QuadIndexes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The columns against TDB2's own indexes, on trees of three levels that writes reshape. */
class ColumnIndexTest {
  private static final int PROPERTIES = 4;

  @TempDir Path folder;
  private final Random random = new Random(1);

  @Test
  void everyStateHasItsOwnTriplesWhileWritesGoOn() throws Exception {
    try (Store store = filled(40_000);
        ExecutorService writer = Executors.newSingleThreadExecutor()) {
      for (int round = 0; round < 6; round++) {
        try (Snapshot before = store.snapshot()) {
          writer.submit(() -> change(store)).get();
          writer.submit(() -> store.read(this::assertAgrees)).get();
          assertAgrees(before);
        }
      }
    }
    try (Store reopened = open()) {
      reopened.read(this::assertAgrees);
    }
  }

  @Test
  void aRefusedWriteLeavesNoTrace() {
    try (Store store = filled(2_000)) {
      assertThatCode(
              () ->
                  store.write(
                      dataset -> {
                        dataset.add(quad());
                        throw new IllegalStateException("given up");
                      }))
          .hasMessage("given up");
      store.read(this::assertAgrees);
      change(store);
      store.read(this::assertAgrees);
    }
  }

  @Test
  void aFileThatIsMissingOrCutShortOrForeignIsMadeAgain() throws IOException {
    filled(2_000).close();
    byte[] earlier = Files.readAllBytes(file());
    try (Store store = open()) {
      change(store);
      store.compact();
    }
    byte[] right = Files.readAllBytes(file());

    for (byte[] wrong : List.of(earlier, Arrays.copyOf(right, right.length - 1), new byte[0])) {
      Files.write(file(), wrong);
      open().close();
      assertThat(file()).hasBinaryContent(right);
    }
    Files.delete(file());
    open().close();
    assertThat(file()).hasBinaryContent(right);
  }

  @Test
  void checkFindsDamageAndRepairsIt() throws IOException {
    filled(2_000).close();
    try (FileChannel channel = FileChannel.open(file(), StandardOpenOption.WRITE)) {
      channel.write(ByteBuffer.wrap(new byte[400]), channel.size() / 2);
    }

    try (Store store = open()) {
      assertThat(store.check(true, LoadListener.SILENT).toString()).contains("the columns");
      assertThat(store.check(false, LoadListener.SILENT).differences()).isZero();
    }
  }

  @Test
  void aDeltaThatOutgrowsItsRoomGivesWayToANewFile() throws IOException {
    try (Store store = filled(2_000)) {
      change(store);
    }
    byte[] before = Files.readAllBytes(file());
    try (Database database = new Database(file().getParent())) {
      ColumnIndex columns = new ColumnIndex(file().getParent(), database, 10);
      QuadIndexes indexes = QuadIndexes.of(database.readOnly());
      database.beginRead();
      long property = indexes.number(node("p", 0));
      BTreePage root = indexes.tree(BTreeFile.POSG).root();

      assertThat(columns.columnsOf(property, root, 1)).isNull();
      columns.close();
      assertThat(columns.columnsOf(property, root, 1).changes()).isZero();
      assertThat(columns.agreesWithIndexes()).isTrue();
      database.endRead();
    }
    assertThat(Files.readAllBytes(file())).isNotEqualTo(before);
  }

  @Test
  void aReaderOfAFarEarlierStateHasNoNewFileMade() throws IOException {
    int earlier;
    try (Store store = filled(2_000)) {
      earlier = store.read(now -> QuadIndexes.of(now.dataset()).tree(BTreeFile.POSG).root().id());
      change(store);
    }
    Files.delete(file());
    try (Database database = new Database(file().getParent())) {
      ColumnIndex columns = new ColumnIndex(file().getParent(), database, 10);
      Files.delete(file());
      QuadIndexes indexes = QuadIndexes.of(database.readOnly());
      database.beginRead();
      BTreePage root = indexes.tree(BTreeFile.POSG).branch(earlier);

      assertThat(columns.columnsOf(indexes.number(node("p", 0)), root, 1)).isNull();
      columns.close();
      database.endRead();
    }
    assertThat(file()).doesNotExist();
  }

  private boolean assertAgrees(Snapshot snapshot) {
    QuadIndexes indexes = QuadIndexes.of(snapshot.dataset());
    for (int number = 0; number <= PROPERTIES; number++) {
      Node property = node("p", number);
      Set<List<Long>> expected =
          snapshot
              .graph()
              .find(Node.ANY, property, Node.ANY)
              .mapWith(
                  each ->
                      List.of(indexes.number(each.getSubject()), indexes.number(each.getObject())))
              .toSet();
      PropertyColumns columns =
          ColumnIndex.of(snapshot.dataset())
              .columnsOf(indexes.number(property), indexes.tree(BTreeFile.POSG).root(), 1 << 20);
      for (List<List<Long>> found :
          List.of(
              pairsOf(columns::bySubject),
              pairsOf(columns::byObject).stream().map(List::reversed).toList())) {
        assertThat(found.size()).isEqualTo(expected.size());
        assertThat(expected.equals(new HashSet<>(found))).isTrue();
      }
      for (int i = 0; i < 500; i++) {
        Quad tried = quad();
        List<Long> pair =
            List.of(indexes.number(tried.getSubject()), indexes.number(tried.getObject()));
        assertThat(columns.bySubject().contains(pair.get(0), pair.get(1)))
            .isEqualTo(expected.contains(pair));
      }
    }
    return true;
  }

  /** Takes the keys from a scan, and the values from a look-up, which must agree with the scan. */
  private static List<List<Long>> pairsOf(Supplier<ColumnCursor> cursors) {
    List<List<Long>> pairs = new ArrayList<>();
    ColumnCursor lookUp = cursors.get();
    for (ColumnCursor scan = cursors.get(); scan.nextKey(); ) {
      lookUp.seek(scan.key());
      long endOfKey = pairs.size() + lookUp.countValues();
      lookUp.seek(scan.key());
      while (lookUp.nextValue()) {
        boolean agrees = scan.nextValue() && scan.value() == lookUp.value();
        pairs.add(List.of(scan.key(), agrees ? lookUp.value() : QuadIndexes.ABSENT));
      }
      assertThat((long) pairs.size()).isEqualTo(endOfKey);
    }
    return pairs;
  }

  private Store filled(int quads) {
    Store store = Store.create(folder, Iris.parse(Iris.DEFAULT_BASE), Mappers.standard());
    Stores.load(
        store,
        "test",
        "test.nq",
        Stream.generate(() -> NodeFmtLib.strNQ(quad()))
            .limit(quads)
            .collect(Collectors.joining("\n")));
    store.compact();
    return store;
  }

  /** Also adds a property that the file lacks, and takes one of a triple's copies away. */
  private void change(Store store) {
    store.write(
        dataset -> {
          dataset.deleteAny(node("g", 0), Node.ANY, Node.ANY, node("n", skewed(20)));
          dataset.deleteAny(Node.ANY, node("n", skewed(20)), Node.ANY, Node.ANY);
          for (int i = 0; i < 200; i++) {
            dataset.add(quad());
          }
          dataset.add(node("g", 0), node("n", skewed(9)), node("p", PROPERTIES), node("n", 0));
        });
  }

  private Quad quad() {
    Node object =
        random.nextInt(9) == 0
            ? NodeFactoryExtra.intToNode(random.nextInt(99) - 50)
            : node("n", skewed(600));
    return Quad.create(
        node("g", random.nextInt(2)),
        node("n", skewed(600)),
        node("p", random.nextInt(PROPERTIES)),
        object);
  }

  private int skewed(int count) {
    return (int) (count * Math.pow(random.nextDouble(), 3));
  }

  private static Node node(String kind, int number) {
    return NodeFactory.createURI("urn:test:" + kind + number);
  }

  private Store open() {
    return Store.open(folder, Mappers.standard());
  }

  private Path file() {
    return Disk.list(folder).stream()
        .map(generation -> generation.resolve(Database.TERM_FILE))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow()
        .resolveSibling(ColumnIndex.FILE);
  }
}
