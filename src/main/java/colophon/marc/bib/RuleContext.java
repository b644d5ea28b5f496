package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Description;
import colophon.model.Ref;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;

/**
 * What a mapping rule works on: one row of fields.tsv, the field that it matched, and the entity
 * that the statements are about.
 */
record RuleContext(
    MappingRow.Target target, MappingRow row, TrackedField field, EntityDraft subject) {
  /** The bibliographic record. A rule that a holdings record may use must not ask for it. */
  RecordEntities resource() {
    return (RecordEntities) target;
  }

  DataField data() {
    return field.data();
  }

  Description.Builder description() {
    return target.description();
  }

  /** Offers each of the row's subfields that fits its pattern, without final punctuation. */
  void offer(Predicate<String> reader) {
    field.offer(
        row.subfields(),
        value -> {
          String kept = row.extract(value);
          return !kept.isEmpty() && reader.test(kept);
        });
  }

  /** Makes a statement of each of the row's subfields that fits its pattern. */
  void forEach(Consumer<String> writer) {
    offer(
        value -> {
          writer.accept(value);
          return true;
        });
  }

  /** The row's subfields as one ISBD text, which the caller goes on to state. */
  String takeText() {
    String text = IsbdPunctuation.join(data(), row.subfields());
    if (IsbdPunctuation.strip(text).isEmpty()) {
      return "";
    }
    field.use(row.subfields());
    return text;
  }

  /** Gives the subject a nomen by the row's property and category. */
  EntityDraft name(String string) {
    return name(row.property(), string);
  }

  EntityDraft name(Node property, String string) {
    EntityDraft nomen = subject.name(property, row.category(), string);
    if (field.isAlternateScript()) {
      AlternateScriptNames.state(nomen, string);
    }
    return nomen;
  }

  /** Notes that the row's subfields have named this thing, and links it to its other identities. */
  void heads(Ref thing) {
    field.use(row.subfields());
    field.names(row.subfields().charAt(0), thing);
    AuthorityLinker.link(this, thing);
  }
}
