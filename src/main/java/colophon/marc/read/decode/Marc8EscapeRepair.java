package colophon.marc.read.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Mends the escape sequences by which a MARC-8 field changes script. */
public final class Marc8EscapeRepair {
  private static final String TO_ASCII = "\u001b(B";
  private static final String TO_CYRILLIC = "\u001b(N";
  private static final int LENGTH = 3;

  private static final Pattern STRIPPED =
      Pattern.compile("\\$1[!-o][ -~]{2,600}?\\(B(?![a-z])|/\\([NQS234].{1,600}?\\(B(?![a-z])");

  private Marc8EscapeRepair() {}

  /** Some systems strip the escape characters, which leaves "$1!2H(B" for 傲. */
  public static void reportStripped(String tag, String field, RawRecord draft) {
    if (field.contains("(B") && STRIPPED.matcher(field).find()) {
      draft.warn(
          "bad-character",
          "Field "
              + tag
              + " has lost its MARC-8 escape characters, so its non-Latin text is garbled.");
    }
  }

  /** The pieces of a field between its delimiters, each of which can now be decoded alone. */
  public static List<String> close(String tag, List<String> pieces, RawRecord draft) {
    List<String> closed = new ArrayList<>(pieces.size());
    for (String piece : pieces) {
      String before = closed.isEmpty() ? "" : closed.getLast();
      String open = openEscape(before);
      if (open.isEmpty() || !piece.startsWith(TO_ASCII, piece.indexOf(Marc8Decoder.ESCAPE, 1))) {
        closed.add(piece);
      } else if (open.equals(TO_CYRILLIC)
          && (before.endsWith(open) || !TagSyntax.isCode(piece.charAt(0)))) {
        // Systems that show the delimiter as "|" export the letter with that byte as a delimiter.
        draft.warn(
            "bad-subfield-code",
            "In field " + tag + ", a delimiter inside a Cyrillic word was read as the letter Э.");
        closed.set(closed.size() - 1, before + "|" + piece);
      } else {
        closed.add(piece.charAt(0) + open + piece.substring(1));
      }
    }
    return closed;
  }

  private static String openEscape(String piece) {
    int at = piece.lastIndexOf(Marc8Decoder.ESCAPE);
    String escape =
        at < 0 || at + LENGTH > piece.length() ? TO_ASCII : piece.substring(at, at + LENGTH);
    return escape.equals(TO_ASCII) || "($".indexOf(escape.charAt(1)) < 0 ? "" : escape;
  }
}
