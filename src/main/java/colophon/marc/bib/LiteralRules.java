package colophon.marc.bib;

import colophon.marc.Subfield;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.network.ContentsNote;
import colophon.model.Lrm;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The rules whose statements are plain text. */
final class LiteralRules {
  private LiteralRules() {}

  static void text(RuleContext step) {
    String text = IsbdPunctuation.strip(step.takeText());
    if (!text.isEmpty()) {
      step.subject().text(step.row().property(), step.row().labelled(text));
    }
  }

  static void note(RuleContext step) {
    boolean labelOnly =
        !step.field().hasAny(StringUtils.replaceChars(step.row().subfields(), "i3", ""));
    String text = labelOnly ? "" : step.takeText();
    if (text.isEmpty()) {
      return;
    }
    String sentence = text.endsWith(".") ? text : IsbdPunctuation.strip(text);
    boolean ownLabel = step.row().subfields().contains("i") && step.field().hasAny("i");
    String note = ownLabel ? sentence : step.row().labelled(sentence);
    if (step.field().hasAny("5")) {
      step.target()
          .subjects(EntityLevel.ITEM, step.field())
          .forEach(copy -> copy.text(Lrm.hasNote, note));
    } else {
      step.subject().text(step.row().property(), note);
    }
  }

  static void each(RuleContext step) {
    step.forEach(value -> step.subject().text(step.row().property(), step.row().labelled(value)));
  }

  static void audience(RuleContext step) {
    if (!step.field().hasAny("35") && !step.row().extract(step.data().text("am")).isEmpty()) {
      each(step);
    }
  }

  static void contents(RuleContext step) {
    ContentsNote.titles(step.data())
        .forEach(title -> step.subject().text(step.row().property(), title));
  }

  static void scale(RuleContext step) {
    step.forEach(value -> step.subject().text(step.row().property(), "1:" + value));
  }

  /** "violin (2)": a count or a remark belongs to the instrument before it. */
  static void medium(RuleContext step) {
    List<String> media = new ArrayList<>();
    for (Subfield subfield : step.data().subfields()) {
      String value = IsbdPunctuation.strip(subfield.value());
      if (subfield.in("abdp")) {
        media.add(value);
      } else if (subfield.in("env") && !media.isEmpty() && !value.equals("1")) {
        media.add(media.removeLast() + " (" + value + ")");
      }
    }
    if (!media.isEmpty()) {
      media.forEach(medium -> step.subject().text(step.row().property(), medium));
      step.field().use(step.row().subfields());
    }
  }
}
