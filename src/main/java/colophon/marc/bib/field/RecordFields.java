package colophon.marc.bib.field;

import colophon.marc.ControlField;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Description;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** All the fields of a record, with each 880 after the regular fields and tied to its partner. */
public final class RecordFields {
  static final String ALTERNATE_SCRIPT = "880";

  private static final Pattern LINKAGE = Pattern.compile("\\s*(\\d{3})-(\\d+)");

  /** These tell who made the record and when, and would head every report. */
  private static final Set<String> ADMINISTRATIVE = Set.of("005", "040", "042");

  private final MarcRecord record;
  private final LocalFields local;
  private final List<TrackedField> all = new ArrayList<>();
  private final Set<ControlField> usedControls = new HashSet<>();

  public RecordFields(MarcRecord record) {
    this(record, LocalFields.NONE);
  }

  public RecordFields(MarcRecord record, LocalFields local) {
    this.record = record;
    this.local = local;
    for (DataField data : record.dataFields()) {
      if (!data.tag().equals(ALTERNATE_SCRIPT)) {
        all.add(new TrackedField(data));
      }
    }
    all.addAll(record.fields(ALTERNATE_SCRIPT).stream().map(this::alternate).toList());
    use(record.control("001"));
    use(record.control("003"));
  }

  public MarcRecord record() {
    return record;
  }

  public LocalFields local() {
    return local;
  }

  public List<TrackedField> all() {
    return all;
  }

  /** The fields with any of these tags, without the 880s that only repeat one. */
  public List<TrackedField> tagged(String... tags) {
    List<String> wanted = Arrays.asList(tags);
    List<TrackedField> found = new ArrayList<>(2);
    for (TrackedField field : all) {
      if (wanted.contains(field.tag()) && field.partner().isEmpty()) {
        found.add(field);
      }
    }
    return found;
  }

  /** Notes that a control field went into a statement. */
  public void use(ControlField control) {
    usedControls.add(control);
  }

  public void reportUnused(Description.Builder description) {
    for (ControlField control : record.controlFields()) {
      if (!usedControls.contains(control) && !ADMINISTRATIVE.contains(control.tag())) {
        description.unmapped(control.tag());
      }
    }
    for (TrackedField field : all) {
      if (!ADMINISTRATIVE.contains(field.tag())) {
        field.reportUnused(description);
      }
    }
  }

  private TrackedField alternate(DataField data) {
    Matcher linkage = LINKAGE.matcher(data.value('6'));
    if (!linkage.lookingAt() || linkage.group(1).startsWith("00")) {
      return new TrackedField(data);
    }
    String tag = linkage.group(1);
    return TrackedField.inAlternateScript(data.withTag(tag), partner(tag, data));
  }

  /** Some systems drop $6 or its number. The only field that the 880 can repeat is then meant. */
  private @Nullable TrackedField partner(String tag, DataField alternate) {
    String occurrence = occurrence(alternate);
    List<TrackedField> candidates = tagged(tag);
    if (occurrence.isEmpty()) {
      candidates.removeIf(field -> !isRepeatedBy(field.data(), alternate));
      return candidates.size() == 1 ? candidates.getFirst() : null;
    }
    return Stream.concat(candidates.stream(), all.stream())
        .filter(field -> occurrence(field.data()).equals(occurrence))
        .findFirst()
        .orElse(candidates.size() == 1 ? candidates.getFirst() : null);
  }

  /** An 880 with the number 00 still repeats an imprint, or a field whose own 880 is missing. */
  private boolean isRepeatedBy(DataField regular, DataField alternate) {
    if (regular.tag().startsWith("26")) {
      return regular.indicator2() == alternate.indicator2();
    }
    String wanted = occurrence(regular);
    return !wanted.isEmpty()
        && record.fields(ALTERNATE_SCRIPT).stream()
            .noneMatch(field -> occurrence(field).equals(wanted));
  }

  /** The number in $6 without its zeros, so it is empty for 00, which means no partner. */
  private static String occurrence(DataField data) {
    Matcher linkage = LINKAGE.matcher(data.value('6'));
    return linkage.lookingAt() ? StringUtils.stripStart(linkage.group(2), "0") : "";
  }
}
