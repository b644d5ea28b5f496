package colophon.store.pack;

import colophon.store.tdb.AppendFile;
import colophon.store.tdb.Disk;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Working space for one build: a share of the heap first, and mapped files after that. */
public final class ScratchSpace implements AutoCloseable {
  static final int PAGE_BITS = 15;
  static final int PAGE = 1 << PAGE_BITS;
  private static final int PAGES_IN_FILE = 256;

  private final Path folder;
  private final Deque<LongBuffer> free = new ArrayDeque<>();
  private final List<AppendFile> files = new ArrayList<>();
  private long heapPages;
  private int spills;

  /** Uses this folder, and deletes it at the end. */
  public ScratchSpace(Path folder, long heapBytes) {
    this.folder = folder;
    this.heapPages = heapBytes / PAGE / Long.BYTES;
    Disk.run(() -> Files.createDirectories(folder));
  }

  public synchronized AppendFile file() {
    files.add(new AppendFile(folder.resolve("bytes-" + files.size())));
    return files.getLast();
  }

  /** A page whose content is undefined. */
  synchronized LongBuffer take() {
    if (free.isEmpty()) {
      if (heapPages-- > 0) {
        return LongBuffer.allocate(PAGE);
      }
      spill();
    }
    return free.pop();
  }

  synchronized void give(LongBuffer page) {
    if (page.isDirect()) {
      free.addLast(page);
    } else {
      free.addFirst(page);
    }
  }

  private void spill() {
    int bytes = PAGES_IN_FILE * PAGE * Long.BYTES;
    Disk.requireSpace(folder, bytes);
    Disk.run(
        () -> {
          try (FileChannel channel =
              FileChannel.open(
                  folder.resolve("pages-" + spills++),
                  StandardOpenOption.CREATE_NEW,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE)) {
            LongBuffer all =
                channel
                    .map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                    .order(ByteOrder.nativeOrder())
                    .asLongBuffer();
            // Touched now, so that the disk's free space counts it before the next file is made.
            for (int i = 0; i < all.capacity(); i += 512) {
              all.put(i, 0);
            }
            for (int i = 0; i < PAGES_IN_FILE; i++) {
              free.addLast(all.slice(i * PAGE, PAGE));
            }
          }
        });
  }

  @Override
  public synchronized void close() {
    free.clear();
    files.forEach(AppendFile::close);
    Disk.reclaim(folder);
  }
}
