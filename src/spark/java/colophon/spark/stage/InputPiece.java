package colophon.spark.stage;

import colophon.input.InputOptions;
import colophon.input.InputPieces;
import colophon.input.Inputs;
import colophon.marc.read.Iso2709Piece;
import colophon.marc.read.ReadRecord;
import colophon.marc.read.ReadingState;
import colophon.model.Units;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file, or a range of an ISO 2709 file, which one task reads.
 *
 * @param name what messages call the file
 * @param path where its bytes are
 * @param range null for the whole file
 * @param before what the reader knows when it comes to the range
 */
public record InputPiece(
    String source,
    String name,
    URI path,
    long fileSize,
    @Nullable Iso2709Piece range,
    ReadingState before)
    implements Serializable {
  public static InputPiece ofFile(String source, String name, Path path, long size) {
    return new InputPiece(source, name, path.toUri(), size, null, ReadingState.START);
  }

  InputPiece after(ReadingState state) {
    return new InputPiece(source, name, path, fileSize, range, state);
  }

  /** Whether another piece of its file follows it. */
  boolean hasSuccessor() {
    return range != null && range.to() < fileSize;
  }

  /** Opens the file at the piece's first byte. */
  InputStream open(Configuration hadoop) throws IOException {
    Path file = new Path(path);
    FSDataInputStream in = file.getFileSystem(hadoop).open(file);
    if (range != null) {
      in.seek(range.firstByte());
    }
    return in;
  }

  Units units(InputStream in, InputOptions options) {
    return range == null
        ? Inputs.of(name, in, options)
        : InputPieces.units(sink -> read(in, options, sink), options);
  }

  /** Reads its range, and returns the state at the end. */
  ReadingState read(InputStream in, InputOptions options, Consumer<ReadRecord> sink) {
    try {
      return Objects.requireNonNull(range)
          .read(in, name, options.dialect(), options.encoding(), before, sink);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + name + ": " + e.getMessage(), e);
    }
  }
}
