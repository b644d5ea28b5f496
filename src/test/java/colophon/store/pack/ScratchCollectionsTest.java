package colophon.store.pack;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.store.tdb.BlobDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each is compared with its like on the heap. Two pages fit the heap, and the rest are mapped. */
class ScratchCollectionsTest {
  private final Random random = new Random(1);
  private ScratchSpace scratch;

  @BeforeEach
  void open(@TempDir Path folder) {
    scratch = new ScratchSpace(folder.resolve("scratch"), 2L * ScratchSpace.PAGE * Long.BYTES);
  }

  @AfterEach
  void close() {
    scratch.close();
  }

  @Test
  void aPageThatIsUsedAgainStartsAsZeros() {
    LongArray first = new LongArray(scratch);
    IntStream.range(0, 4 * ScratchSpace.PAGE).forEach(i -> first.add(7));
    first.clear();
    LongArray second = new LongArray(scratch);
    IntStream.range(0, 4).forEach(page -> second.set((long) page * ScratchSpace.PAGE, 1));
    second.resize(4L * ScratchSpace.PAGE);
    assertThat(second.stream().sum()).isEqualTo(4);
  }

  @Test
  void aMapKeepsEveryKeyAsItGrows() {
    ScratchMap map = new ScratchMap(scratch);
    Map<Long, Long> expected = new HashMap<>();
    for (long value = 0; value < 100_000; value++) {
      long key = random.nextBoolean() ? random.nextLong() : random.nextInt(-500, 500);
      assertThat(map.put(key, value)).isEqualTo(expected.getOrDefault(key, ScratchMap.ABSENT));
      expected.put(key, value);
    }
    assertThat(map.size()).isEqualTo(expected.size());
    assertThat(expected.entrySet()).allMatch(each -> map.get(each.getKey()) == each.getValue());
    assertThat(map.containsKey(500)).isFalse();
  }

  @Test
  void aMultimapGivesEachKeysValuesInOrder() {
    ScratchMultimap map = new ScratchMultimap(scratch);
    Map<Long, List<Long>> expected = new HashMap<>();
    for (long value = 0; value < 50_000; value++) {
      long key = (long) Math.pow(5000, random.nextDouble());
      map.add(key, value);
      expected.computeIfAbsent(key, absent -> new ArrayList<>()).add(value);
    }
    expected.forEach(
        (key, values) -> {
          assertThat(map.get(key).boxed().toList()).isEqualTo(values);
          assertThat(map.last(key)).isEqualTo(values.getLast());
        });
    assertThat(map.get(0)).isEmpty();
  }

  @Test
  void blobsOfAnyLengthComeBack() {
    ScratchBlobs blobs = new ScratchBlobs(scratch);
    List<String> texts = IntStream.of(0, 1, 3, 4, 7, 8, 400_000, 2).mapToObj("ő"::repeat).toList();
    List<Long> addresses = texts.stream().map(blobs::addText).toList();
    assertThat(addresses.stream().map(blobs::text).toList()).isEqualTo(texts);
    assertThat(blobs.stream().map(BlobDecoder::text).toList()).isEqualTo(texts);
  }

  @Test
  void aTreeStaysSortedThroughPutsAndRemovals() {
    ScratchTree tree = new ScratchTree(scratch);
    TreeMap<String, Long> expected = new TreeMap<>();
    for (long value = 0; value < 20_000; value++) {
      String key = Integer.toString(random.nextInt(3000));
      long former = expected.getOrDefault(key, ScratchMap.ABSENT);
      if (random.nextInt(3) == 0) {
        assertThat(tree.remove(key)).isEqualTo(former);
        expected.remove(key);
      } else {
        assertThat(tree.get(key)).isEqualTo(former);
        tree.put(key, value);
        expected.put(key, value);
      }
    }
    assertThat(tree.startingWith("").toList()).isEqualTo(List.copyOf(expected.entrySet()));
    assertThat(tree.startingWith("12").toList())
        .isEqualTo(List.copyOf(expected.subMap("12", "13").entrySet()));
  }
}
