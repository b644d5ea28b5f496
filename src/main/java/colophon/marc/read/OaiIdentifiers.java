package colophon.marc.read;

import colophon.marc.ControlField;
import colophon.marc.MarcRecord;
import colophon.marc.RecordIdentity;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Learns from the records of an OAI-PMH reply how its identifiers stand for their numbers. A notice
 * of deletion has only the identifier, and a guess could delete another record.
 */
final class OaiIdentifiers {
  private record Form(String prefix, String agency, char type) {}

  private final Set<Form> forms = new HashSet<>();
  private boolean irregular;

  void learn(String identifier, MarcRecord record) {
    String number = record.controlNumber();
    if (number.isEmpty() || !identifier.endsWith(number)) {
      irregular = true;
    } else if (forms.size() < 2) {
      String prefix = identifier.substring(0, identifier.length() - number.length());
      irregular |= !prefix.endsWith(":") && !prefix.endsWith("/");
      forms.add(new Form(prefix, record.control("003").value(), record.isAuthority() ? 'z' : 'a'));
    }
  }

  /** The identity of the record with this identifier, if every record seen follows one form. */
  Optional<String> identityOf(String identifier) {
    if (irregular || forms.size() != 1) {
      return Optional.empty();
    }
    Form form = forms.iterator().next();
    if (!identifier.startsWith(form.prefix())) {
      return Optional.empty();
    }
    List<ControlField> numbers =
        List.of(
            new ControlField("001", identifier.substring(form.prefix().length())),
            new ControlField("003", form.agency()));
    return RecordIdentity.byNumber(new MarcRecord("00000d" + form.type(), numbers, List.of()));
  }
}
