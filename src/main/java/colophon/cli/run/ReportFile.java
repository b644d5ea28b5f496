package colophon.cli.run;

import colophon.model.Problem;
import colophon.model.UsageException;
import colophon.report.JsonReport;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.Function;

/** Runs a load and writes its report, whole or not at all. */
public final class ReportFile {
  private static final int HEAD = 32;

  private ReportFile() {}

  public static LoadReport around(
      Function<LoadListener, LoadReport> load,
      LoadListener listener,
      Path file,
      Invocation invocation)
      throws IOException {
    if (file.equals(Invocation.STANDARD_STREAM)) {
      return around(load, listener, invocation.out());
    }
    checkHoldsNoData(OutputFiles.checked(file));
    OutputStream out = Files.newOutputStream(file);
    try (out) {
      return around(load, listener, out);
    } catch (IOException | RuntimeException | Error e) {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(file);
      }
      throw e;
    }
  }

  private static LoadReport around(
      Function<LoadListener, LoadReport> load, LoadListener listener, OutputStream out)
      throws IOException {
    JsonReport json = new JsonReport(out);
    LoadReport report =
        load.apply(
            new LoadListener() {
              @Override
              public void progress(String phase, long done, long total) {
                listener.progress(phase, done, total);
              }

              @Override
              public void problem(Problem problem) {
                listener.problem(problem);
                json.problem(problem);
              }
            });
    json.finish(report);
    return report;
  }

  /** In {@code load --report *.mrc} the shell makes the first export the report's name. */
  private static void checkHoldsNoData(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        String head = new String(in.readNBytes(HEAD), StandardCharsets.UTF_8);
        if (!head.isBlank() && !head.contains("\"problems\"")) {
          throw new UsageException("--report would overwrite " + file + ", which is not a report");
        }
      }
    }
  }
}
