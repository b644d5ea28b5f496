package colophon.spark.flow;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.jena.atlas.iterator.IteratorSlotted;
import org.jspecify.annotations.Nullable;

/** Streams one file of a checkpoint. */
final class RowReader extends IteratorSlotted<Row> implements AutoCloseable {
  private final String channel;
  private final DataInputStream in;

  RowReader(RowFiles files, int task, Configuration hadoop) throws IOException {
    Path file = files.fileOf(task);
    channel = files.channel();
    in =
        new DataInputStream(
            new BufferedInputStream(
                RowWriter.codec().compressedInputStream(file.getFileSystem(hadoop).open(file))));
  }

  @Override
  protected boolean hasMore() {
    return true;
  }

  @Override
  protected @Nullable Row moveToNext() {
    try {
      int length = in.readInt();
      if (length == RowWriter.END) {
        return null;
      }
      Row row = new Row(channel, in.readLong(), in.readLong(), new byte[length]);
      in.readFully(row.value());
      return row;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void closeIterator() {
    IOUtils.closeQuietly(in);
  }
}
