package colophon.spark.stage;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.TextDirection;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes quads as a Parquet table. A row has either an {@code object} or a {@code literal}. */
final class ParquetQuadWriter implements AutoCloseable {
  private static final long ROW_GROUP_BYTES = 64 << 20;

  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message quad {
            required binary graph (STRING);
            required binary subject (STRING);
            required binary predicate (STRING);
            optional binary object (STRING);
            optional binary literal (STRING);
            optional binary datatype (STRING);
            optional binary language (STRING);
          }
          """);

  private final ParquetWriter<Group> writer;

  /** Closing it closes the stream. */
  ParquetQuadWriter(OutputStream out, Configuration hadoop) throws IOException {
    writer =
        ExampleParquetWriter.builder(new OpenFile(new CountingOutputStream(out)))
            .withConf(new Configuration(hadoop))
            .withType(SCHEMA)
            .withCompressionCodec(CompressionCodecName.ZSTD)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  void write(Quad quad) {
    Group row =
        new SimpleGroup(SCHEMA)
            .append("graph", nameOf(quad.getGraph()))
            .append("subject", nameOf(quad.getSubject()))
            .append("predicate", nameOf(quad.getPredicate()));
    Node object = quad.getObject();
    if (object.isLiteral()) {
      row.add("literal", object.getLiteralLexicalForm());
      row.add("datatype", object.getLiteralDatatypeURI());
      if (!object.getLiteralLanguage().isEmpty()) {
        TextDirection direction = object.getLiteralBaseDirection();
        row.add(
            "language",
            object.getLiteralLanguage() + (direction == null ? "" : "--" + direction.direction()));
      }
    } else {
      row.add("object", nameOf(object));
    }
    Uncheck.accept(writer::write, row);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  /** A blank node or a triple term is written as the N-Quads have it. */
  private static String nameOf(Node node) {
    return node.isURI() ? node.getURI() : NodeFmtLib.strNT(node);
  }

  private record OpenFile(CountingOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return new DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.getByteCount();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
