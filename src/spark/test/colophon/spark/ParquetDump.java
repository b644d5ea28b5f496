package colophon.spark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;

/** Prints the rows of a folder of Parquet files. It runs on Spark's libraries, without ours. */
final class ParquetDump {
  static final String END_OF_CELL = "\u001f";
  static final String END_OF_ROW = "\u001e";

  private ParquetDump() {}

  public static void main(String[] arguments) throws IOException {
    StringBuilder text = new StringBuilder();
    try (ParquetReader<Group> rows =
        ParquetReader.builder(new GroupReadSupport(), new Path(arguments[0])).build()) {
      for (Group row = rows.read(); row != null; row = rows.read()) {
        for (String column :
            List.of("graph", "subject", "predicate", "object", "literal", "datatype", "language")) {
          text.append(row.getFieldRepetitionCount(column) == 0 ? "" : row.getString(column, 0));
          text.append(END_OF_CELL);
        }
        text.append(END_OF_ROW);
      }
    }
    System.out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
