package colophon.store.pack;

import colophon.store.tdb.AppendFile;
import colophon.store.tdb.Disk;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Working space for one build: a share of the heap first, and mapped files after that. */
public final class ScratchSpace implements AutoCloseable {
  static final int PAGE_BITS = 15;
  static final int PAGE = 1 << PAGE_BITS;
  static final int MOST_PAGES = 1 << 30;

  /** Files grow with their number, since a process may map only so many. */
  private static final int PAGES_IN_FIRST_FILE = 64;

  private static final int PAGES_IN_LARGEST_FILE = 4096;
  private static final int CELLS_IN_DISK_BLOCK = 512;

  /** So many cells from this offset on. */
  record Page(LongBuffer buffer, int offset) {}

  private final Path folder;
  private final long heapBytes;
  private final long[] zeros = new long[PAGE];
  private final List<long[]> freeArrays = new ArrayList<>();
  private final List<LongBuffer> freeFiles = new ArrayList<>();
  private final IntArrayList freeOffsets = new IntArrayList();
  private final List<AppendFile> files = new ArrayList<>();
  private long heapPages;
  private long mappedPages;

  /** Uses this folder, and deletes it at the end. */
  public ScratchSpace(Path folder, long heapBytes) {
    this.folder = folder;
    this.heapBytes = heapBytes;
    this.heapPages = heapBytes / PAGE / Long.BYTES;
    Disk.run(() -> Files.createDirectories(folder));
  }

  public synchronized AppendFile file() {
    files.add(new AppendFile(folder.resolve("bytes-" + files.size())));
    return files.getLast();
  }

  long heapBytes() {
    return heapBytes;
  }

  /** A page of zeros. */
  synchronized Page take() {
    if (!freeArrays.isEmpty()) {
      long[] array = freeArrays.removeLast();
      Arrays.fill(array, 0);
      return new Page(LongBuffer.wrap(array), 0);
    }
    if (heapPages > 0) {
      heapPages--;
      return new Page(LongBuffer.allocate(PAGE), 0);
    }
    if (freeFiles.isEmpty()) {
      spill();
    }
    Page page = new Page(freeFiles.removeLast(), freeOffsets.popInt());
    page.buffer().put(page.offset(), zeros);
    return page;
  }

  synchronized void give(Page page) {
    if (page.buffer().hasArray()) {
      freeArrays.add(page.buffer().array());
    } else {
      freeFiles.add(page.buffer());
      freeOffsets.add(page.offset());
    }
  }

  private void spill() {
    int pages = Math.clamp(mappedPages / 16, PAGES_IN_FIRST_FILE, PAGES_IN_LARGEST_FILE);
    long bytes = (long) pages * PAGE * Long.BYTES;
    Disk.requireSpace(folder, bytes);
    LongBuffer all =
        Disk.get(
            () -> {
              try (FileChannel channel =
                  FileChannel.open(
                      folder.resolve("pages-" + mappedPages),
                      StandardOpenOption.CREATE_NEW,
                      StandardOpenOption.READ,
                      StandardOpenOption.WRITE)) {
                return channel
                    .map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                    .order(ByteOrder.nativeOrder())
                    .asLongBuffer();
              }
            });
    mappedPages += pages;
    // Touched now, so that the disk's free space counts it before the next file is made.
    for (int i = 0; i < all.capacity(); i += CELLS_IN_DISK_BLOCK) {
      all.put(i, 0);
    }
    for (int page = pages - 1; page >= 0; page--) {
      give(new Page(all, page * PAGE));
    }
  }

  @Override
  public synchronized void close() {
    freeArrays.clear();
    freeFiles.clear();
    freeOffsets.clear();
    files.forEach(AppendFile::close);
    Disk.reclaim(folder);
  }
}
