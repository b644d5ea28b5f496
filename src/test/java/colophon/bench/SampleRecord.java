package colophon.bench;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.model.Description;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A bibliographic record of a file, which is mapped in memory and without a store. */
record SampleRecord(Path file, SourceRecord source) {
  /** The MARC files among these files and in these folders, in a fixed order. */
  static List<Path> files(List<String> names) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      try (Stream<Path> found = Files.walk(Path.of(name))) {
        found
            .filter(file -> file.toString().matches(".*\\.(mrc|mrk|xml)(\\.gz)?"))
            .sorted()
            .forEach(files::add);
      }
    }
    return files;
  }

  static void forEach(Path file, Consumer<SampleRecord> reader) {
    Inputs.of(InputOptions.into("main"), file)
        .forEach(
            unit -> {
              if (unit instanceof Unit.Put put
                  && MarcRecord.isMarc(put.record())
                  && "zuvxy".indexOf(MarcRecord.of(put.record()).type()) < 0) {
                reader.accept(new SampleRecord(file, put.record()));
              }
            });
  }

  MarcRecord marc() {
    return MarcRecord.of(source);
  }

  Description map() {
    return Mappers.standard().map(source);
  }

  /** The file with its folder, and the record's 001. */
  String name() {
    return file.toAbsolutePath().getParent().getFileName()
        + "/"
        + file.getFileName()
        + " "
        + marc().controlNumber();
  }
}
