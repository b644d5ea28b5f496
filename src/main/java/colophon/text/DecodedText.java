package colophon.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.model.Problem;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;

/**
 * The text of a file that is small enough to decode whole.
 *
 * @param problems a warning if the code page was guessed; a violation if the text is not usable
 */
public record DecodedText(String text, List<Problem> problems) {
  /** Decodes bytes in which ASCII is itself, as {@link Utf8Stream} gives them. */
  public static DecodedText from(byte[] bytes, Encoding encoding) {
    if (encoding.charset().isPresent()) {
      return strictly(bytes, encoding.charset().get());
    }
    if (Utf8Stream.isValid(bytes) || Utf8Stream.isMostlyValid(bytes)) {
      return strictly(bytes, UTF_8);
    }
    CodePageDetector.Guess guess = CodePageDetector.rank(bytes, "").getFirst();
    Problem problem =
        guess.isCredible()
            ? Problem.warning(
                "encoding-guessed",
                "The file is not UTF-8. It was read as "
                    + guess.charset()
                    + ". If that is wrong, name the encoding with --encoding.")
            : Problem.violation(
                "encoding-unknown",
                "The file is in no encoding that could be recognised. Name it with --encoding.");
    return new DecodedText(new String(bytes, guess.charset()), List.of(problem));
  }

  private static DecodedText strictly(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
      return new DecodedText(text.flip().toString(), List.of());
    }
    long line = 1 + text.flip().chars().filter(c -> c == '\n').count();
    String message =
        "Line "
            + line
            + " is not "
            + charset
            + ". Mend it, or name the right encoding with --encoding.";
    return new DecodedText(
        new String(bytes, charset), List.of(Problem.violation("encoding-wrong", message)));
  }
}
