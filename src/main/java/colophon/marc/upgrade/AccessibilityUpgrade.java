package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.List;

/** Adds 341, for the features that help a person who cannot see or hear the content. */
final class AccessibilityUpgrade {
  private AccessibilityUpgrade() {}

  static void add(RecordRevision revision) {
    MarcRecord record = revision.original();
    if (record.has("341")) {
      return;
    }
    if (!record.values("041", 'j').isEmpty()) {
      insert(revision, "auditory", 'b', "captions");
    }
    if (record.values("041", 'a').contains("sgn")) {
      insert(revision, "auditory", 'c', "sign language");
    }
    if (!record.values("041", 'q').isEmpty()) {
      insert(revision, "visual", 'd', "audio description");
    } else if (hasSound(record)) {
      revision.leaveToPerson(
          "341",
          "rda-accessibility",
          "",
          "The 007 says that there is sound. If the sound describes the picture, add a 341 for audio description.");
    }
    if (isBraille(record)) {
      insert(revision, "textual", 'e', "braille");
    } else if (record.control("007").range(0, 1).equals("fa")) {
      revision.leaveToPerson(
          "341",
          "rda-accessibility",
          "",
          "The 007 says Moon type, which is not braille. Add a 341 for it.");
    }
  }

  static boolean isBraille(MarcRecord record) {
    return record.controls("007").stream()
        .anyMatch(field -> List.of("tc", "fb", "fc").contains(field.range(0, 1)));
  }

  private static boolean hasSound(MarcRecord record) {
    return record.controls("007").stream()
        .anyMatch(
            field ->
                "cgmv".indexOf(field.at(0)) >= 0
                    && (field.at(5) == 'a' || (field.at(5) == 'b' && field.at(0) != 'c')));
  }

  private static void insert(RecordRevision revision, String mode, char code, String feature) {
    UpgradePhrases wording = revision.wording();
    revision.insert(
        new DataField(
            "341",
            '0',
            ' ',
            List.of(
                new Subfield('a', wording.phrase(mode)),
                new Subfield(code, wording.phrase(feature)))));
  }
}
