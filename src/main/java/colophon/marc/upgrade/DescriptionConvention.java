package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** 040 $e, which names the rules that a record follows. */
final class DescriptionConvention {
  private static final Subfield RDA = new Subfield('e', "rda");

  private DescriptionConvention() {}

  static boolean isRda(MarcRecord record) {
    return record.values("040", 'e').stream()
        .anyMatch(code -> code.strip().equalsIgnoreCase("rda"));
  }

  /** A record that names other rules keeps them. "pn" only says that it is provider-neutral. */
  static void claimRda(RecordRevision revision) {
    MarcRecord record = revision.original();
    boolean complete = Stream.of("245", "264", "336", "337", "338").allMatch(record::has);
    if (!complete || !record.values("040", 'e').stream().allMatch("pn"::equals)) {
      return;
    }
    DataField source = record.field("040").orElse(null);
    if (source == null) {
      List<Subfield> subfields =
          revision.wording().isHungarian() ? List.of(new Subfield('b', "hun"), RDA) : List.of(RDA);
      revision.insert(new DataField("040", ' ', ' ', subfields));
    } else {
      List<Subfield> subfields = new ArrayList<>(source.subfields());
      subfields.add((int) subfields.stream().takeWhile(it -> it.in("68ab")).count(), RDA);
      revision.fields().set(revision.fields().indexOf(source), source.withSubfields(subfields));
    }
    revision.dropAacr2();
  }
}
