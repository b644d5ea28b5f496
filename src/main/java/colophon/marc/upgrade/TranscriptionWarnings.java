package colophon.marc.upgrade;

import colophon.marc.DataField;
import java.util.regex.Pattern;

/** Points out the old conventions in a title that only someone with the book in hand can undo. */
final class TranscriptionWarnings {
  private static final Pattern MISPRINT = Pattern.compile("\\[(?:sic ?!?|!|i\\. ?e\\. [^]]*)]");
  private static final Pattern OMITTED_NAMES = Pattern.compile("\\[et al\\.?]|\\[és mások]");

  private TranscriptionWarnings() {}

  static void review(RecordRevision revision) {
    for (DataField title : revision.original().fields("245")) {
      if (MISPRINT.matcher(title.text("abnp")).find()) {
        revision.leaveToPerson(
            "rda-transcription",
            "245 marks a misprint. Take the mark out, and give the corrected title in 246.");
      }
      if (OMITTED_NAMES.matcher(title.text("c")).find()) {
        revision.leaveToPerson(
            "rda-transcription", "245 $c leaves names out. RDA records them all.");
      }
    }
  }
}
