package colophon.harvest;

import static colophon.linked.LinkedDataServer.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.linked.LinkedDataServer;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;

/** A harvester that does what docs/harvesting.md says, by HTTP alone, on lines of N-Triples. */
final class Replica {
  private static final String SKOLEM = LinkedDataServer.BASE + ".well-known/genid/";

  private final LinkedDataServer origin;
  private final Set<String> lines = new HashSet<>();
  private final Set<String> activityTypes = new HashSet<>();
  private String page;
  private long position;

  Replica(LinkedDataServer origin) throws IOException {
    this.origin = origin;
    JsonNode dump = json(origin.get("dumps/"));
    position = dump.get("position").asLong();
    page = dump.get("changes").asText();
    lines.addAll(unzip(origin.bytes(dump.at("/files/0/url").asText()).body()));
  }

  static List<String> unzip(byte[] gzipped) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  Set<String> lines() {
    return lines;
  }

  Set<String> activityTypes() {
    return activityTypes;
  }

  /** Everything is removed before anything is added, since entities can share a blank node. */
  void catchUp() {
    Map<String, String> changed = new HashMap<>();
    for (boolean more = true; more; ) {
      JsonNode changes = json(origin.get(page));
      for (JsonNode activity : changes.get("orderedItems")) {
        if (activity.get("position").asLong() > position) {
          position = activity.get("position").asLong();
          activityTypes.add(activity.get("type").asText());
          changed.put(
              term(activity.at("/object/id").asText()), activity.at("/object/url").asText());
        }
      }
      more = changes.has("next");
      page = changes.at("/next/id").asText(page);
    }
    lines.removeAll(belongingTo(changed.keySet(), lines));
    changed.forEach((entity, url) -> lines.addAll(belongingTo(Set.of(entity), fetch(url))));
  }

  private Set<String> fetch(String url) {
    Set<String> description = new HashSet<>();
    for (Optional<String> next = Optional.of(url); next.isPresent(); ) {
      HttpResponse<String> response = origin.get(next.get());
      assertThat(response.statusCode()).as(next.get()).isEqualTo(200);
      response.body().lines().forEach(description::add);
      next = LinkedDataServer.next(response);
    }
    return description;
  }

  /** The lines about the entities, their minted nomens, and the blank nodes that they lead to. */
  private static Set<String> belongingTo(Set<String> entities, Set<String> lines) {
    Map<String, List<String>> byOwner =
        lines.stream().collect(Collectors.groupingBy(Replica::owner));
    Set<String> found = new HashSet<>();
    entities.forEach(entity -> gather(entity, byOwner, found));
    return found;
  }

  private static void gather(String owner, Map<String, List<String>> byOwner, Set<String> found) {
    for (String line : byOwner.getOrDefault(owner, List.of())) {
      String object = line.split(" ", 4)[2];
      if (found.add(line) && object.startsWith("_:")) {
        gather(object, byOwner, found);
      }
    }
  }

  private static String owner(String line) {
    String subject = line.substring(0, line.indexOf(' '));
    int nomen = subject.indexOf("/nomen/");
    return nomen > 0 && subject.startsWith("<" + LinkedDataServer.BASE)
        ? subject.substring(0, nomen) + ">"
        : subject;
  }

  private static String term(String id) {
    return id.startsWith(SKOLEM) ? "_:" + id.substring(SKOLEM.length()) : "<" + id + ">";
  }
}
