package colophon.harvest;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.linked.SeekableQuadIndex;
import colophon.store.Snapshot;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.apache.jena.atlas.io.StringWriterI;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFormatter;
import org.apache.jena.riot.out.NodeFormatterNT;
import org.apache.jena.sparql.core.Quad;

/**
 * Writes all the files of a dump in one pass over the store. The copies of a triple in several
 * graphs come together, so N-Triples gets each once with nothing held in memory.
 */
final class DumpWriter {
  private static final int BUFFER = 1 << 16;
  private static final NodeFormatter TERMS = new NodeFormatterNT();
  private static final byte[] END = ".\n".getBytes(UTF_8);

  private DumpWriter() {}

  static Map<DumpFile, Dump.Content> write(Snapshot snapshot, Path folder, BooleanSupplier stopped)
      throws IOException {
    List<Sink> sinks = new ArrayList<>();
    try {
      for (DumpFile file : DumpFile.values()) {
        sinks.add(new Sink(file, folder));
      }
      copy(snapshot, sinks, stopped);
      Map<DumpFile, Dump.Content> contents = new EnumMap<>(DumpFile.class);
      for (Sink sink : sinks) {
        contents.put(sink.file, sink.finish());
      }
      return contents;
    } finally {
      IOUtils.closeQuietly(sinks.toArray(Closeable[]::new));
    }
  }

  private static void copy(Snapshot snapshot, List<Sink> sinks, BooleanSupplier stopped)
      throws IOException {

    Set<Node> derivedGraphs = snapshot.iris().derivedGraphs();
    Iterator<Quad> quads =
        new SeekableQuadIndex(snapshot, SeekableQuadIndex.Order.SPOG).quads().iterator();
    Triple previous = Triple.ANY;
    while (quads.hasNext()) {
      if (stopped.getAsBoolean()) {
        throw new CancellationException("the server is stopping");
      }
      Quad quad = quads.next();
      boolean repeated = quad.asTriple().equals(previous);
      boolean derived = derivedGraphs.contains(quad.getGraph());
      previous = quad.asTriple();
      byte[] triple = format(quad.getSubject(), quad.getPredicate(), quad.getObject());
      byte[] graph = format(quad.getGraph());
      for (Sink sink : sinks) {
        if ((sink.file.hasDerived() || !derived) && (sink.file.hasQuads() || !repeated)) {
          sink.add(triple, graph);
        }
      }
    }
  }

  private static byte[] format(Node... nodes) {
    StringWriterI text = new StringWriterI();
    for (Node node : nodes) {
      TERMS.format(text, node);
      text.print(' ');
    }
    return text.toString().getBytes(UTF_8);
  }

  private static final class Sink implements Closeable {
    private final DumpFile file;
    private final Path path;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private final FileOutputStream disk;
    private final GZIPOutputStream gzip;
    private final OutputStream out;
    private long statements;

    Sink(DumpFile file, Path folder) throws IOException {
      this.file = file;
      this.path = folder.resolve(file.fileName());
      this.disk = new FileOutputStream(path.toFile());
      this.gzip = new GZIPOutputStream(new DigestOutputStream(disk, digest), BUFFER);
      this.out = new BufferedOutputStream(gzip, BUFFER);
    }

    void add(byte[] triple, byte[] graph) throws IOException {
      out.write(triple);
      if (file.hasQuads()) {
        out.write(graph);
      }
      out.write(END);
      statements++;
    }

    Dump.Content finish() throws IOException {
      out.flush();
      gzip.finish();
      disk.getFD().sync();
      return new Dump.Content(
          statements, Files.size(path), HexFormat.of().formatHex(digest.digest()));
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
