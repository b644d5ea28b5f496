package colophon.spark.stage;

import colophon.input.InputOptions;
import colophon.input.InputPieces;
import colophon.marc.read.Iso2709Piece;
import colophon.marc.read.ReadingState;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.output.CountingOutputStream;

/** Divides the large ISO 2709 files among tasks. A gzipped one is first unpacked, by one task. */
final class FileSplitter {
  private static final String UNPACKED = "unpacked";
  private static final String DIVISIBLE = "divisible ";

  /** About how many times smaller gzip makes MARC. */
  private static final int COMPRESSION = 6;

  /** The pieces, and the checkpoint that some of them lie in. */
  record Result(List<InputPiece> pieces, RowFiles unpacked) {}

  private FileSplitter() {}

  static Result run(Dataflow flow, List<InputPiece> files, ReadingSettings settings) {
    List<InputPiece> large =
        files.stream()
            .filter(file -> file.fileSize() > settings.pieceSize() / COMPRESSION)
            .distinct()
            .toList();
    StepResult probed =
        flow.run(
            "looking for files to divide",
            large.size(),
            task -> probe(task, large.get(task.index()), settings));
    RowFiles unpacked = probed.rows(UNPACKED);
    Map<InputPiece, List<InputPiece>> divided = new HashMap<>();
    probed
        .counts(DIVISIBLE)
        .forEach(
            (index, size) -> {
              int task = Integer.parseInt(index);
              InputPiece file = large.get(task);
              URI path = unpacked.hasFileOf(task) ? unpacked.fileOf(task).toUri() : file.path();
              divided.put(file, divide(file, path, size, settings.pieceSize()));
            });
    List<InputPiece> pieces =
        files.stream().flatMap(file -> divided.getOrDefault(file, List.of(file)).stream()).toList();
    return new Result(withStates(flow, pieces, settings), unpacked);
  }

  private static void probe(StepTask task, InputPiece file, ReadingSettings settings)
      throws IOException {
    InputOptions options = settings.options(file.source());
    try (InputStream plain = file.open(task.hadoop());
        InputStream packed = file.open(task.hadoop())) {
      if (InputPieces.isDivisible(plain, options)) {
        task.count(DIVISIBLE + task.index(), file.fileSize());
      } else if (InputPieces.isDivisibleUnpacked(packed, options)) {
        unpack(task, file);
      }
    }
  }

  /** A damaged file is left to be read whole, which tells where the damage is. */
  private static void unpack(StepTask task, InputPiece file) throws IOException {
    try (InputStream in = file.open(task.hadoop());
        CountingOutputStream out = new CountingOutputStream(task.create(UNPACKED))) {
      if (InputPieces.unpack(in, out)) {
        task.count(DIVISIBLE + task.index(), out.getByteCount());
      }
    }
  }

  private static List<InputPiece> divide(InputPiece file, URI path, long size, long most) {
    long step = Math.ceilDiv(size, Math.ceilDiv(size, most));
    return LongStream.iterate(0, from -> from < size, from -> from + step)
        .mapToObj(
            from ->
                new InputPiece(
                    file.source(),
                    file.name(),
                    path,
                    size,
                    new Iso2709Piece(from, from + step),
                    ReadingState.START))
        .toList();
  }

  /**
   * A record's number, and sometimes its encoding, depend on the records before it. Each piece is
   * therefore read on a guess, and again for as long as the pieces before it correct the guess.
   * That is once for UTF-8, and about three times for MARC-8 or a code page.
   */
  private static List<InputPiece> withStates(
      Dataflow flow, List<InputPiece> given, ReadingSettings settings) {
    List<InputPiece> pieces = new ArrayList<>(given);
    ReadingState[] guesses = new ReadingState[pieces.size()];
    ReadingState[] ends = new ReadingState[pieces.size()];
    List<Integer> followed =
        IntStream.range(0, pieces.size()).filter(i -> given.get(i).hasSuccessor()).boxed().toList();
    List<Integer> unsure = followed;
    while (!unsure.isEmpty()) {
      Iterator<ReadingState> found =
          flow.survey(
                  "numbering the records",
                  unsure.stream().map(pieces::get).toList(),
                  (piece, hadoop) -> {
                    try (InputStream in = piece.open(hadoop)) {
                      return piece.read(in, settings.options(piece.source()), record -> {});
                    }
                  })
              .iterator();
      for (int i : unsure) {
        guesses[i] = pieces.get(i).before();
        ends[i] = found.next();
      }
      for (int i : followed) {
        ReadingState next = pieces.get(i).before().advancedAs(guesses[i], ends[i]);
        pieces.set(i + 1, pieces.get(i + 1).after(next));
      }
      unsure =
          followed.stream().filter(i -> !pieces.get(i).before().readsLike(guesses[i])).toList();
    }
    return List.copyOf(pieces);
  }
}
