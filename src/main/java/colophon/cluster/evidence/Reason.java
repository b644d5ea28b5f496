package colophon.cluster.evidence;

import colophon.model.Bundled;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A reason for or against taking two things for one. {@code evidence.tsv} explains each. */
public enum Reason {
  IDENTIFIER,
  CITED_NUMBER,
  AUTHORITY_VARIANT,
  TITLE_PAGE,
  WITH_SUBTITLE,
  NAMED_VOLUME,
  SUBTITLE_IS_TITLE,
  QUOTED,
  OTHER_MAIN_ENTRY,
  VARIANT_TITLE,
  LAST_SENTENCE,
  ADDED_NAME,
  SAME_STORIES,
  PIECE_OF_TITLE,
  RELATED_ENTRY,
  SAME_TITLE_PAGE,
  SAME_CONTENTS,
  SAME_TRANSLATOR,
  LEADING_WORD,
  FRAMED,
  CUT_OFF,
  SAME_TITLE,
  LONG_SLIP,
  SLIP,
  REORDERED,
  NAME_VARIANT,
  LONG_PART_OF_TITLE,
  TWO_SLIPS,
  PART_OF_TITLE,
  SAME_LIFE,
  SAME_LENGTH,
  RARE,
  VERY_RARE,
  SLIGHT_CONFLICT,
  OTHER_CONTENTS,
  OTHER_LENGTH,
  SERIES_NAME,
  OMNIBUS,
  RIVAL,
  BOTH_ATTESTED,
  CONFLICT,
  SAME_RECORD_NUMBER,
  SAME_ISBN,
  OTHER_PUBLISHER,
  OTHER_ISBNS,
  OTHER_EXTENT,
  OTHER_EDITION_NUMBER,
  SAME_LIBRARY,
  UNDATED,
  OTHER_DATE,
  OTHER_TITLE,
  OTHER_CARRIER,
  SAME_MAKERS,
  ONLY_TRANSLATION;

  private record Row(int weight, String words) {}

  private static final Map<Reason, Row> ROWS = read();

  /** Positive if it speaks for a join. */
  public int weight() {
    return row().weight();
  }

  /** One English sentence. */
  public String words() {
    return row().words();
  }

  private Row row() {
    return Objects.requireNonNull(ROWS.get(this), "evidence.tsv lacks a reason");
  }

  private static Map<Reason, Row> read() {
    Map<Reason, Row> rows = new EnumMap<>(Reason.class);
    for (List<String> row : Bundled.rows("cluster/evidence.tsv")) {
      rows.put(valueOf(row.get(0)), new Row(Integer.parseInt(row.get(1)), row.get(2)));
    }
    return rows;
  }
}
