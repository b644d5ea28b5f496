package colophon.spark.flow;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.io.LZ4CompressionCodec;

/** Writes one file of a checkpoint. */
final class RowWriter {
  /** Stands for a length at the end, so that a file which was cut off cannot pass for whole. */
  static final int END = -1;

  private final DataOutputStream out;
  private long rows;

  RowWriter(OutputStream file) {
    out = new DataOutputStream(new BufferedOutputStream(codec().compressedOutputStream(file)));
  }

  static LZ4CompressionCodec codec() {
    return new LZ4CompressionCodec(SparkEnv.get().conf());
  }

  void write(long route, long key, byte[] value) throws IOException {
    out.writeInt(value.length);
    out.writeLong(route);
    out.writeLong(key);
    out.write(value);
    rows++;
  }

  /** Closes the file, and returns the number of its rows. */
  long finish() throws IOException {
    out.writeInt(END);
    out.close();
    return rows;
  }
}
