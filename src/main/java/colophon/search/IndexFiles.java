package colophon.search;

import com.ibm.icu.util.VersionInfo;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NRTCachingDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;

/** The open Lucene index, and the stamp that says which state of the store it shows. */
final class IndexFiles implements Closeable {
  /** Raise the number when entries change. Collation keys also depend on ICU's tables. */
  private static final String FORMAT = "4/" + VersionInfo.ICU_VERSION;

  private static final String ORIGIN = "origin";
  private static final String POSITION = "position";

  /** At most this many changes are replayed after a crash. */
  private static final long UNSAVED_CHANGES = 20_000;

  private static final double BUFFER_MEGABYTES = 96;

  /** Lucene would advise every command's user about vector search, which is not used. */
  private static final Logger VECTOR_ADVICE =
      Logger.getLogger("org.apache.lucene.internal.vectorization");

  static {
    VECTOR_ADVICE.setLevel(Level.SEVERE);
  }

  private final Directory directory;
  private final IndexWriter writer;
  private final SearcherManager searchers;
  private String origin;
  private long position;
  private long savedPosition;

  private IndexFiles(Directory directory, IndexWriter writer) throws IOException {
    this.directory = directory;
    this.writer = writer;
    searchers = new SearcherManager(writer, null);
    Map<String, String> stamp =
        DirectoryReader.indexExists(directory)
            ? SegmentInfos.readLatestCommit(directory).getUserData()
            : Map.of();
    origin = stamp.getOrDefault(ORIGIN, "");
    position = Long.parseLong(stamp.getOrDefault(POSITION, "0"));
    savedPosition = position;
  }

  static IndexFiles open(Path folder) throws IOException {
    // The store's own lock keeps other processes out.
    Directory directory =
        new NRTCachingDirectory(FSDirectory.open(folder, NoLockFactory.INSTANCE), 2, 16);
    IndexWriter writer = null;
    try {
      IndexWriterConfig config =
          new IndexWriterConfig().setCommitOnClose(false).setRAMBufferSizeMB(BUFFER_MEGABYTES);
      writer = new IndexWriter(directory, config.setMaxFullFlushMergeWaitMillis(0));
      return new IndexFiles(directory, writer);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(writer, directory);
      throw e;
    }
  }

  /** Throws away whatever the folder holds. */
  static IndexFiles create(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        IOUtils.deleteFilesIfExist(files.toList());
      }
    }
    return open(folder);
  }

  IndexWriter writer() {
    return writer;
  }

  boolean isOf(String epoch) {
    return origin.equals(FORMAT + "/" + epoch);
  }

  long position() {
    return position;
  }

  /** Marks the content as no state of any store, until the next {@link #publish}. */
  void invalidate() {
    origin = "";
  }

  /** Shows searches what has been written. It reaches the disk now and then, with its stamp. */
  void publish(String epoch, long reached) throws IOException {
    boolean rebuilt = !isOf(epoch);
    origin = FORMAT + "/" + epoch;
    position = reached;
    if (rebuilt || position - savedPosition > UNSAVED_CHANGES) {
      save();
    }
    searchers.maybeRefreshBlocking();
  }

  <T> T search(IOFunction<IndexSearcher, T> search) throws IOException {
    IndexSearcher searcher = searchers.acquire();
    try {
      return search.apply(searcher);
    } finally {
      searchers.release(searcher);
    }
  }

  @Override
  public void close() throws IOException {
    try (directory;
        writer;
        searchers) {
      if (writer.isOpen() && !origin.isEmpty() && position != savedPosition) {
        save();
      }
    }
  }

  private void save() throws IOException {
    writer.setLiveCommitData(Map.of(ORIGIN, origin, POSITION, Long.toString(position)).entrySet());
    writer.commit();
    savedPosition = position;
  }
}
