package colophon.input;

import colophon.isbdm.IsbdmTableReader;
import colophon.marc.read.MarcSyntax;
import colophon.marc.read.ReadRecord;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.rdf.RdfFormat;
import colophon.text.DecodedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.jena.sparql.core.Quad;

/**
 * Reads a user's files as units, the pieces that a load takes or refuses whole. Bad content becomes
 * a refused unit; a failure to read is an {@link UncheckedIOException}. Streams that the caller
 * opened are left open.
 */
public final class Inputs implements Units {
  private static final String STANDARD_INPUT = "-";

  private final List<InputFile> files;
  private final InputOptions options;

  private Inputs(List<InputFile> files, InputOptions options) {
    this.files = files;
    this.options = options;
  }

  /**
   * The files, folders and {@code -} of a command line.
   *
   * @param workingFolder what relative names are relative to
   * @throws UsageException if one is missing or unreadable, before anything is read
   */
  public static Inputs of(
      List<String> names, Path workingFolder, InputStream standardInput, InputOptions options) {
    if (Collections.frequency(names, STANDARD_INPUT) > 1) {
      throw new UsageException("standard input (-) can be read only once");
    }
    List<InputFile> files = new ArrayList<>();
    for (String name : names) {
      files.addAll(
          name.equals(STANDARD_INPUT)
              ? List.of(InputFile.of("standard input", standardInput))
              : InputFile.find(name, workingFolder));
    }
    return new Inputs(files, options);
  }

  /** Files and folders. */
  public static Inputs of(InputOptions options, Path... paths) {
    List<String> names = Arrays.stream(paths).map(Path::toString).toList();
    return of(names, Path.of(""), InputStream.nullInputStream(), options);
  }

  /** One stream, such as an upload, with the name that messages are to call it by. */
  public static Inputs of(String name, InputStream in, InputOptions options) {
    return new Inputs(List.of(InputFile.of(name, in)), options);
  }

  /** Whether an entry of a folder is read with the folder, going by its name. */
  public static boolean isReadWithItsFolder(String name) {
    return InputFile.isData(name);
  }

  @Override
  public void forEach(Consumer<Unit> sink) {
    forEach(sink, UnaryOperator.identity());
  }

  @Override
  public Units identifiedBy(RecordMapper mapper) {
    return sink -> forEach(sink, mapper::admit);
  }

  private void forEach(Consumer<Unit> sink, UnaryOperator<SourceRecord> admission) {
    Consumer<ReadRecord> records = record -> sink.accept(MarcUnits.of(record, options, admission));
    read(records, (content, gzip) -> readOther(content, gzip, sink));
  }

  /** Streams the MARC records whole, with their non-public notes. Other files are refused. */
  public void forEachMarcRecord(Consumer<ReadRecord> sink) {
    read(sink, (content, gzip) -> sink.accept(unknown(content, gzip, "MARC")));
  }

  private void read(Consumer<ReadRecord> records, IOBiConsumer<OpenInput, GunzipStream> others) {
    for (InputFile file : files) {
      try (InputStream in = file.opener().get();
          GunzipStream gzip = new GunzipStream(in, file.name(), options.maxDecompressedBytes())) {
        OpenInput content = OpenInput.open(file.name(), gzip, options.encoding());
        Optional<MarcSyntax> syntax =
            content.isZip() ? Optional.empty() : FormatDetector.marc(content.head());
        if (syntax.isPresent()) {
          readMarc(syntax.get(), content, gzip, records);
        } else {
          others.accept(content, gzip);
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file.name() + ": " + e.getMessage(), e);
      }
    }
  }

  /** Each record waits for the next, since damaged compression may have cut the last one short. */
  private void readMarc(
      MarcSyntax syntax, OpenInput content, GunzipStream gzip, Consumer<ReadRecord> sink)
      throws IOException {
    Deque<ReadRecord> waiting = new ArrayDeque<>();
    syntax.read(
        content.stream(),
        content.name(),
        options.dialect(),
        content.encoding(),
        record -> {
          if (!waiting.isEmpty()) {
            sink.accept(waiting.remove());
          }
          waiting.add(record);
        });
    String place = waiting.isEmpty() ? content.name() : waiting.element().place();
    damage(place, gzip).or(() -> Optional.ofNullable(waiting.peek())).ifPresent(sink);
  }

  private void readOther(OpenInput content, GunzipStream gzip, Consumer<Unit> sink)
      throws IOException {
    Optional<RdfFormat> format = FormatDetector.rdf(content.head(), content.extension());
    if (content.isWorkbook() || isTable(content, format.isPresent())) {
      readTable(content, gzip, sink);
    } else if (format.isPresent()) {
      sink.accept(
          new Unit.Rdf(
              content.name(), List.of(), quads -> parse(content, gzip, format.get(), quads)));
    } else {
      sink.accept(MarcUnits.of(unknown(content, gzip, "MARC, RDF or an ISBDM table"), options));
    }
  }

  /** The title above a table can look like Turtle, but an RDF file's name then settles it. */
  private static boolean isTable(OpenInput content, boolean likeRdf) {
    return !(likeRdf && RdfFormat.ofExtension(content.extension()).isPresent())
        && IsbdmTableReader.recognizes(content.decodedHead());
  }

  private void readTable(OpenInput content, GunzipStream gzip, Consumer<Unit> sink)
      throws IOException {
    byte[] bytes = content.stream().readAllBytes();
    IsbdmTableReader tables = new IsbdmTableReader(content.name(), options.source());
    Optional<ReadRecord> damage = damage(content.name(), gzip);
    if (damage.isPresent()) {
      sink.accept(MarcUnits.of(damage.get(), options));
    } else if (content.isZip()) {
      tables.readWorkbook(bytes, sink);
    } else {
      DecodedText decoded = DecodedText.from(bytes, content.encoding());
      List<Problem> problems =
          decoded.problems().stream().map(problem -> problem.at(content.name())).toList();
      if (problems.stream().anyMatch(Problem::refuses)) {
        sink.accept(new Unit.Unreadable(content.name(), problems, ""));
      } else {
        tables.readText(decoded.text(), problems, sink);
      }
    }
  }

  private List<Problem> parse(
      OpenInput content, GunzipStream gzip, RdfFormat format, Consumer<Quad> sink) {
    List<Problem> problems =
        options.rdf().parse(content.stream(), format, content.encoding(), content.name(), sink);
    return damage(content.name(), gzip).map(ReadRecord::problems).orElse(problems);
  }

  private static ReadRecord unknown(OpenInput content, GunzipStream gzip, String expected) {
    String message = "The file is not " + expected + " in any form that Colophon reads.";
    if (content.head().isBlank()) {
      message = "The file is empty.";
    } else if (content.isZip()) {
      message = "The file is a ZIP archive. Unpack it first, or save a spreadsheet as xlsx.";
    } else if (content.head().startsWith("\u00d0\u00cf\u0011\u00e0")) {
      message = "The file is an old or encrypted Office document. Save it as xlsx or CSV.";
    } else if (content.extension().matches("[ct]sv")) {
      message += " A table needs a header row with description, element and value.";
    }
    return damage(content.name(), gzip)
        .orElse(ReadRecord.refused(content.name(), "unknown-format", message));
  }

  private static Optional<ReadRecord> damage(String place, GunzipStream gzip) {
    return gzip.damage()
        .map(
            cause ->
                ReadRecord.refused(
                    place,
                    "bad-gzip",
                    "The gzip data is " + cause + ". Nothing from here on was read."));
  }
}
