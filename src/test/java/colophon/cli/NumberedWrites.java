package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.marc4j.MarcReader;
import org.marc4j.MarcStreamReader;
import org.marc4j.MarcStreamWriter;
import org.marc4j.MarcWriter;
import org.marc4j.marc.DataField;
import org.marc4j.marc.MarcFactory;
import org.marc4j.marc.Record;

/**
 * Writes of real MARC records, and what a store must hold after them. Each write deletes some
 * records and replaces others, with its own number in a note, so the store shows which it has.
 */
final class NumberedWrites {
  /** A load of them all is large enough to rebuild the store, where a smaller one is live. */
  static final int RECORDS = 220;

  private static final Pattern NOTE = Pattern.compile("Item (\\d+) as of write (\\d+)");

  /** The body of a request, and by item the number that it leaves there, or 0 if it deletes. */
  @SuppressWarnings("ArrayRecordComponent")
  record Write(byte[] body, Map<Integer, Integer> effect) {}

  private final List<Record> records = new ArrayList<>();
  private final Random random;
  private Map<Integer, Integer> acknowledged = new TreeMap<>();
  private Map<Integer, Integer> pending = Map.of();
  private int number;

  NumberedWrites(Random random) throws IOException {
    this.random = random;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Shared.path("samples/catalogues/gpo.mrc.gz")))) {
      MarcReader reader = new MarcStreamReader(in, "UTF-8");
      Set<String> seen = new HashSet<>();
      while (records.size() < RECORDS) {
        Record record = reader.next();
        if (seen.add(record.getControlNumber())) {
          records.add(record);
        }
      }
    }
  }

  Write ofRecords(int count) {
    number++;
    Map<Integer, Integer> effect = new TreeMap<>();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarcWriter writer = new MarcStreamWriter(out, "UTF-8");
    for (int item : random.ints(0, RECORDS).distinct().limit(count).toArray()) {
      boolean deletes =
          acknowledged.containsKey(item) && random.nextInt(count == RECORDS ? 40 : 5) == 0;
      Record record = records.get(item);
      DataField note = MarcFactory.newInstance().newDataField("500", ' ', ' ', "a", note(item));
      record.getLeader().setRecordStatus(deletes ? 'd' : 'c');
      record.addVariableField(note);
      writer.write(record);
      record.removeVariableField(note);
      effect.put(item, deletes ? 0 : number);
    }
    writer.close();
    pending = effect;
    return new Write(out.toByteArray(), effect);
  }

  /** A SPARQL update. Its statement has no record behind it from which it could be made again. */
  Write ofStatement() {
    int item = RECORDS + ++number;
    pending = Map.of(item, number);
    String update = "INSERT DATA { <urn:test:%d> rdfs:comment '%s' }".formatted(item, note(item));
    return new Write(update.getBytes(StandardCharsets.UTF_8), pending);
  }

  void acknowledge(Write write) {
    acknowledged = after(write.effect());
    pending = Map.of();
  }

  /** The store must have every acknowledged write, and all or nothing of the one under way. */
  void verify(Path store) {
    Map<Integer, Integer> found = new TreeMap<>();
    for (String row :
        Run.select(
            store,
            "SELECT DISTINCT ?note { ?s ?p ?note FILTER CONTAINS(?note, ' as of write ') }")) {
      for (Matcher note = NOTE.matcher(row); note.find(); ) {
        found.merge(
            Integer.valueOf(note.group(1)),
            Integer.valueOf(note.group(2)),
            (one, other) -> one.equals(other) ? one : -1);
      }
    }
    assertThat(found).as("after write %d", number).isIn(acknowledged, after(pending));
    acknowledged = found;
    pending = Map.of();
  }

  private Map<Integer, Integer> after(Map<Integer, Integer> effect) {
    Map<Integer, Integer> state = new TreeMap<>(acknowledged);
    state.putAll(effect);
    state.values().removeIf(write -> write == 0);
    return state;
  }

  private String note(int item) {
    return "Item %d as of write %d.".formatted(item, number);
  }
}
