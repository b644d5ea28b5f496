package colophon.cluster.group;

import colophon.model.Mention;
import java.util.List;

/**
 * Mentions that are one thing.
 *
 * @param id the last segment of its IRI
 * @param label its one label
 * @param accessPoint its authorized access point, or empty if its mappers write their own
 * @param ambiguous whether it stands alone only because its name fits several other things
 */
public record Group(
    String id, String label, String accessPoint, List<Mention> members, boolean ambiguous) {}
