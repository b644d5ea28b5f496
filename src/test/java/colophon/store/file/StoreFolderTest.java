package colophon.store.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Iris;
import colophon.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreFolderTest {
  @Test
  void aGenerationThatWasDiscardedIsNotPublishedIfItsBuilderGoesOn(@TempDir Path path)
      throws IOException {
    try (StoreFolder folder = StoreFolder.create(path, new Iris(Iris.DEFAULT_BASE))) {
      Path work = Files.createDirectory(folder.workPath());
      Files.createFile(work.resolve("first"));
      folder.discardWork();
      assertThat(work).doesNotExist();

      Files.createFile(Files.createDirectory(work).resolve("second"));
      assertThatThrownBy(() -> folder.publish(work)).isInstanceOf(StoreException.class);
      assertThat(StoreFolder.isStore(path)).isFalse();
    }
  }
}
