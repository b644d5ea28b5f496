package colophon.marc.bib;

import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Lrm;
import colophon.model.Ref;
import com.ibm.icu.lang.UScript;
import java.util.Comparator;
import java.util.List;
import org.apache.jena.graph.Node;

/** Gives a thing the name that an 880 has for it in another script. */
final class AlternateScriptNames {
  private AlternateScriptNames() {}

  static void heading(RuleContext step) {
    Heading heading = new Heading(step.data());
    String name = heading.text();
    // Without its partner's subdivisions, an 880 names only the main term.
    boolean partial =
        !heading.isSubdivided()
            && step.field()
                .partner()
                .filter(partner -> new Heading(partner.data()).isSubdivided())
                .isPresent();
    for (Ref thing : namedByPartner(step)) {
      if (!name.isEmpty() && !partial) {
        name(step, thing, Col.variantAccessPoint, name);
        step.field().use(step.row().subfields());
      }
    }
  }

  /** Names are paired by their order, so only where both fields have as many. */
  static void transcribedNames(RuleContext step) {
    List<Ref> things = namedByPartner(step);
    List<String> names = ImprintRules.namesIn(step);

    for (int i = 0; names.size() == things.size() && i < names.size(); i++) {
      name(step, things.get(i), Col.name, names.get(i));
      step.field().use(step.row().subfields());
    }
  }

  /**
   * States the ISO 15924 code of a nomen's script. It is read from the letters, since $6 has one
   * code for Chinese, Japanese and Korean.
   */
  static void state(EntityDraft nomen, String string) {
    List<Integer> scripts =
        string
            .codePoints()
            .filter(Character::isLetter)
            .map(UScript::getScript)
            .distinct()
            .boxed()
            .toList();
    if (scripts.contains(UScript.HIRAGANA) || scripts.contains(UScript.KATAKANA)) {
      nomen.text(Lrm.hasScript, UScript.getShortName(UScript.JAPANESE));
    } else if (scripts.contains(UScript.HANGUL)) {
      nomen.text(Lrm.hasScript, UScript.getShortName(UScript.KOREAN));
    } else {
      scripts.stream()
          .filter(script -> script != UScript.COMMON)
          .min(Comparator.comparing(script -> script == UScript.LATIN))
          .ifPresent(script -> nomen.text(Lrm.hasScript, UScript.getShortName(script)));
    }
  }

  private static List<Ref> namedByPartner(RuleContext step) {
    char code = step.row().subfields().charAt(0);
    return step.field().partner().map(partner -> partner.namedBy(code)).orElse(List.of());
  }

  private static void name(RuleContext step, Ref thing, Node category, String string) {
    state(step.resource().about(thing).name(Lrm.hasAppellation, category, string), string);
  }
}
