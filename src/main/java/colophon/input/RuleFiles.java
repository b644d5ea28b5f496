package colophon.input;

import colophon.marc.local.RuleTableReader;
import colophon.model.Problem;
import colophon.model.UsageException;
import colophon.text.Encoding;
import colophon.text.Utf8Stream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads a library's rules files, as {@code Store.extend} takes them. */
public final class RuleFiles {
  private static final Pattern TABLE_NAME = Pattern.compile("(?i).*\\.(tsv|csv|tab|xlsx?|ods)");
  private static final int MOST_BYTES = 1 << 22;

  private RuleFiles() {}

  /** Whether the file is a table, by its name or its header, and so cannot be RDF. */
  public static boolean isRuleFile(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return TABLE_NAME.matcher(file.toString()).matches()
          || RuleTableReader.recognizes(OpenInput.open("", in, Encoding.DETECTED).decodedHead());
    }
  }

  /**
   * The text of each file, by its file name. One that is not text is left out and reported.
   *
   * @throws UsageException if one is missing, or two have the same name
   */
  public static Map<String, String> read(List<Path> files, Consumer<Problem> problems)
      throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (Path file : files) {
      if (!Files.isReadable(file) || Files.isDirectory(file)) {
        throw new UsageException("there is no rules file " + file + " that can be read");
      }
      String name = file.getFileName().toString();
      try (InputStream in = Files.newInputStream(file)) {
        Optional<String> text =
            decode(
                OpenInput.open(name, in, Encoding.DETECTED),
                each -> problems.accept(each.at(name)));
        if (text.isPresent() && texts.put(name, text.get()) != null) {
          throw new UsageException("two of the files are named " + name);
        }
      }
    }
    return texts;
  }

  private static Optional<String> decode(OpenInput content, Consumer<Problem> problems)
      throws IOException {
    byte[] bytes = content.stream().readNBytes(MOST_BYTES + 1);
    if (content.isZip() || content.head().indexOf('\0') >= 0 || bytes.length > MOST_BYTES) {
      problems.accept(
          Problem.violation(
              "bad-rule",
              "A rules file is plain text of at most 4 MB. Save a spreadsheet as CSV or as tab-separated text, in UTF-8."));
      return Optional.empty();
    }
    // A few words are too little to guess a code page from, and the store would keep the guess.
    if (!Utf8Stream.isValid(bytes)) {
      String before =
          StringUtils.substringBefore(new String(bytes, StandardCharsets.UTF_8), 0xFFFD);
      problems.accept(
          Problem.violation(
              "encoding-wrong",
              "Line %d is not UTF-8. Save the file as UTF-8."
                  .formatted((before + ".").lines().count())));
      return Optional.empty();
    }
    return Optional.of(new String(bytes, StandardCharsets.UTF_8));
  }
}
