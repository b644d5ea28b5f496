package colophon.http;

import java.util.Optional;

/**
 * What the operator says about the catalogue, in the server's configuration file.
 *
 * @param publisher the name of the library
 * @param licence the IRI of the data's licence
 * @param contact an e-mail address, without {@code mailto:}
 */
public record SiteSettings(
    String title,
    Optional<String> description,
    Optional<String> publisher,
    Optional<String> licence,
    Optional<String> contact) {}
