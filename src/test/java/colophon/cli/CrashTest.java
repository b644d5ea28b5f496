package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class CrashTest {
  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aKilledImportOrLoadLosesNothingAcknowledged(@TempDir Path folder) throws Exception {
    Map<String, Integer> counts = new CrashHarness(folder, new Random(7)).run(3);

    assertThat(counts)
        .containsEntry(CrashHarness.KILLS, 3)
        .containsKeys(CrashHarness.ACKNOWLEDGED, CrashHarness.STOCK);
  }
}
