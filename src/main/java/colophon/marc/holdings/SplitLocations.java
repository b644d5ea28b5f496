package colophon.marc.holdings;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts together a location that a record spreads over several 852s. */
final class SplitLocations {
  private static final String LOCATION = "852";

  private SplitLocations() {}

  /**
   * An 852 that has only a library, beside others that have none, says whose they are. The ZDB and
   * the German union catalogues also number those others in $9. They are then all one copy, and
   * their $c is its call number.
   */
  static MarcRecord join(MarcRecord record) {
    List<DataField> locations = record.fields(LOCATION);
    List<DataField> libraries = locations.stream().filter(field -> field.has('a')).toList();
    if (locations.size() < 2
        || libraries.size() != 1
        || !libraries.getFirst().without("a").subfields().isEmpty()) {
      return record;
    }
    DataField library = libraries.getFirst();
    List<DataField> shelves =
        locations.stream().filter(field -> !field.without("a8").subfields().isEmpty()).toList();
    List<DataField> fields = new ArrayList<>(record.dataFields());
    int place = fields.indexOf(locations.getFirst());
    if (shelves.stream().allMatch(field -> field.has('9'))) {
      fields.removeAll(locations);
      fields.add(place, oneCopy(library, shelves));
    } else {
      fields.remove(library);
      fields.replaceAll(field -> shelves.contains(field) ? with(library, field) : field);
    }
    return record.withDataFields(fields);
  }

  private static DataField with(DataField library, DataField shelf) {
    return shelf.withSubfields(
        Stream.concat(library.subfields().stream(), shelf.subfields().stream()).toList());
  }

  private static DataField oneCopy(DataField library, List<DataField> parts) {
    List<Subfield> subfields = new ArrayList<>(library.subfields());
    List<String> callNumbers = new ArrayList<>();
    for (DataField part : parts) {
      part.values('b').forEach(place -> subfields.add(new Subfield('b', place)));
      part.values('c').stream().filter(text -> !text.isBlank()).forEach(callNumbers::add);
    }
    callNumbers.stream().limit(1).forEach(first -> subfields.add(new Subfield('j', first)));
    callNumbers.stream()
        .skip(1)
        .forEach(other -> subfields.add(new Subfield('z', "Other call number: " + other.strip())));
    // In this layout $m is a code for the kind of location, and no part of the call number.
    parts.forEach(part -> subfields.addAll(part.without("bcm9").subfields()));
    return library.withSubfields(subfields);
  }
}
