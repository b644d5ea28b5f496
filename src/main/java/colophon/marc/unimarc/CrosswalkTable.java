package colophon.marc.unimarc;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rows of {@code bibliographic.tsv} or {@code authority.tsv}, by the UNIMARC tag. */
final class CrosswalkTable {
  /** The blocks that an X stands for, in UNIMARC and in MARC 21. */
  private static final Map<Character, Character> HEADING_BLOCKS =
      Map.of('2', '1', '4', '4', '5', '5', '7', '7');

  /** These link a field to another, and name its script. */
  private static final String LINKAGE = "67";

  private static final int COLUMNS = 7;

  private final Map<String, List<CrosswalkRow>> rows = new HashMap<>();

  CrosswalkTable(String file) {
    Map<String, List<SubfieldMove>> shared = new HashMap<>();
    for (List<String> written : Bundled.rows("marc/unimarc/" + file)) {
      List<String> cells = new ArrayList<>(written);
      cells.addAll(Collections.nCopies(COLUMNS - cells.size(), ""));
      List<SubfieldMove> moves =
          Stream.of(cells.get(5).split(" ", -1))
              .flatMap(
                  word ->
                      (shared.containsKey(word) ? shared.get(word) : SubfieldMove.parse(word))
                          .stream())
              .toList();
      for (String from : cells.get(0).split(" ", -1)) {
        if (from.startsWith("%")) {
          shared.put(from, moves);
        } else if (from.startsWith("X")) {
          HEADING_BLOCKS.forEach(
              (block, other) ->
                  add(from.replace('X', block), cells.get(2).replace('X', other), cells, moves));
        } else {
          add(from, cells.get(2), cells, moves);
        }
      }
    }
  }

  /**
   * The field in MARC 21.
   *
   * @param leftOut is given the tag, or each tag and code, that has no place there
   */
  List<DataField> translate(DataField field, Consumer<String> leftOut) {
    List<DataField> written = new ArrayList<>();
    Set<Character> moved = new HashSet<>();
    boolean applied = false;
    for (CrosswalkRow row : rows.getOrDefault(field.tag(), List.of())) {
      if ((row.further() || !applied) && row.fits(field)) {
        applied |= !row.further();
        written.addAll(row.apply(field, moved));
      }
    }
    if (!applied) {
      leftOut.accept(field.tag());
      return written;
    }
    for (Subfield subfield : field.subfields()) {
      if (!subfield.in(LINKAGE) && moved.add(subfield.code())) {
        leftOut.accept(field.tag() + "$" + subfield.code());
      }
    }
    return written;
  }

  private void add(String from, String to, List<String> cells, List<SubfieldMove> moves) {
    CrosswalkRow row =
        new CrosswalkRow(
            Pattern.compile(cells.get(1)),
            to.replace("+", ""),
            to.startsWith("+"),
            cells.get(3),
            FieldForm.named(cells.get(4)),
            moves,
            DataField.parse("000 ##" + cells.get(6)).subfields());
    rows.computeIfAbsent(from, tag -> new ArrayList<>()).add(row);
  }
}
