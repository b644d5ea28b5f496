package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Description;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A data field that knows which of its subfields have given a statement. Each starts as unused, so
 * whatever no rule takes is reported without any rule having to say so.
 */
public final class TrackedField {
  private final DataField data;
  private final boolean alternateScript;
  private final @Nullable TrackedField partner;
  private final BitSet used = new BitSet();
  private final Map<Character, List<Ref>> named = new HashMap<>();

  TrackedField(DataField data) {
    this(data, false, null);
  }

  private TrackedField(DataField data, boolean alternateScript, @Nullable TrackedField partner) {
    this.data = data;
    this.alternateScript = alternateScript;
    this.partner = partner;
  }

  /** An 880, under the tag of the field that it gives in another script. */
  static TrackedField inAlternateScript(DataField retagged, @Nullable TrackedField partner) {
    return new TrackedField(retagged, true, partner);
  }

  /** The field to look at. Looking uses nothing. */
  public DataField data() {
    return data;
  }

  public String tag() {
    return data.tag();
  }

  public boolean isAlternateScript() {
    return alternateScript;
  }

  /** The regular field that this 880 repeats. */
  public Optional<TrackedField> partner() {
    return Optional.ofNullable(partner);
  }

  /** Whether any of these subfields has text. */
  public boolean hasAny(String codes) {
    for (Subfield subfield : data.subfields()) {
      if (subfield.in(codes) && !subfield.value().isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** Offers each of these subfields to the reader, which answers whether it made a statement. */
  public void offer(String codes, Predicate<String> reader) {
    for (int i = 0; i < data.subfields().size(); i++) {
      Subfield subfield = data.subfields().get(i);
      if (subfield.in(codes) && !subfield.value().isBlank() && reader.test(subfield.value())) {
        used.set(i);
      }
    }
  }

  /** Notes that these subfields went into a statement. */
  public void use(String codes) {
    offer(codes, value -> true);
  }

  public boolean isUsed(char code) {
    for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
      if (data.subfields().get(i).code() == code) {
        return true;
      }
    }
    return false;
  }

  /** Remembers what a subfield names, so that an 880 can give the thing its other name. */
  public void names(char code, Ref thing) {
    named.computeIfAbsent(code, unused -> new ArrayList<>()).add(thing);
  }

  public List<Ref> namedBy(char code) {
    return named.getOrDefault(code, List.of());
  }

  /** Counts the whole field if nothing came of it, and otherwise each subfield that was left. */
  void reportUnused(Description.Builder description) {
    String tag = alternateScript ? RecordFields.ALTERNATE_SCRIPT : data.tag();
    if (used.isEmpty()) {
      description.unmapped(tag);
      return;
    }
    for (int i = used.nextClearBit(0); i < data.subfields().size(); i = used.nextClearBit(i + 1)) {
      Subfield subfield = data.subfields().get(i);
      if (subfield.code() != '6' && !subfield.value().isBlank()) {
        description.unmapped(tag + "$" + subfield.code());
      }
    }
  }
}
