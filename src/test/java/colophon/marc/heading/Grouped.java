package colophon.marc.heading;

import colophon.cluster.group.Grouper;
import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.SourceRecord;
import colophon.model.Thing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Maps and groups records as a load does, but in memory and without storing anything. */
public final class Grouped {
  private final List<Description> descriptions = new ArrayList<>();
  private final Map<Mention, String> paths = new HashMap<>();

  private Grouped(List<MarcRecord> records) {
    for (MarcRecord record : records) {
      String identity = String.valueOf(descriptions.size());
      SourceRecord source = new SourceRecord("main", identity, MarcRecord.MARC21, record.content());
      descriptions.add(Mappers.standard().map(source));
    }
    for (Kind kind : List.of(Kind.AGENT, Kind.WORK, Kind.EXPRESSION)) {
      Set<Mention> mentions = new HashSet<>();
      descriptions.forEach(description -> mentions.addAll(mentions(description, kind)));
      Grouper.group(mentions, List.of(), List.of())
          .forEach(
              group ->
                  group
                      .members()
                      .forEach(member -> paths.put(member, kind.path() + "/" + group.id())));
    }
  }

  /** The path of each record's main work. */
  public static List<String> works(List<MarcRecord> records) {
    return first(records, Kind.WORK);
  }

  /** The path of the first thing of this kind in each record. */
  public static List<String> first(List<MarcRecord> records, Kind kind) {
    Grouped grouped = new Grouped(records);
    return grouped.descriptions.stream()
        .map(description -> grouped.paths.get(grouped.mentions(description, kind).get(0)))
        .toList();
  }

  private List<Mention> mentions(Description description, Kind kind) {
    List<Mention> mentions = new ArrayList<>();
    for (Thing thing : description.things()) {
      if (thing instanceof Mention mention && mention.kind() == kind) {
        mentions.add(bind(mention, description));
      }
    }
    return mentions;
  }

  private Mention bind(Mention mention, Description description) {
    return mention.withKeys(mention.keys().stream().map(key -> bind(key, description)).toList());
  }

  private Key bind(Key key, Description description) {
    if (key.scope() == null) {
      return key;
    }
    Mention scope = (Mention) description.things().get(key.scope().index());
    return key.within(paths.get(bind(scope, description)));
  }
}
