package colophon.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Prints records drawn at random, each followed by its statements, for someone to compare. Each
 * draw picks a file and then a record of it, so that one large catalogue does not crowd out the
 * others.
 */
public final class RecordDraw {
  private static final List<String> SAMPLES =
      Stream.of("catalogues", "union", "works", "marc", "unimarc", "hunmarc")
          .map(folder -> "../shared/samples/" + folder)
          .toList();

  private RecordDraw() {}

  /** Arguments: how many records, the seed, and optionally the files or folders to draw from. */
  public static void main(String[] arguments) throws IOException {
    int count = Integer.parseInt(arguments[0]);
    Random random = new Random(Long.parseLong(arguments[1]));
    List<List<SampleRecord>> files = new ArrayList<>();
    for (Path file :
        SampleRecord.files(
            arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : SAMPLES)) {
      List<SampleRecord> records = new ArrayList<>();
      SampleRecord.forEach(file, records::add);
      files.add(records);
    }
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    files.removeIf(List::isEmpty);
    for (int number = 1; number <= count && !files.isEmpty(); number++) {
      List<SampleRecord> records = files.get(random.nextInt(files.size()));
      SampleRecord record = records.remove(random.nextInt(records.size()));
      files.removeIf(List::isEmpty);
      out.printf("==== %d. %s%n%s----%n", number, record.name(), record.marc());
      new ReadableStatements(record.map()).lines().forEach(out::println);
      out.println();
    }
  }
}
