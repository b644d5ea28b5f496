package colophon.server.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.Dialect;
import colophon.model.Units;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.rdf.RdfFormat;
import colophon.rdf.RdfReader;
import colophon.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.core.FileUploadException;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletDiskFileUpload;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletRequestContext;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.Strings;

/**
 * A file that has been received whole: a request's body, or the file of a multipart form. For the
 * Graph Store Protocol, a form may have several.
 */
public final class UploadedFile implements AutoCloseable {
  private static final int MOST_FIELDS = 20;
  private static final int FIELD_BYTES = 1024;
  private static final int MOST_RDF_FILES = 1000;
  private static final String UNNAMED = "upload";

  /** One file, as its sender named and typed it. */
  record Part(String name, String mediaType, BodySpool content) {
    /** What its media type or its name says that it is. */
    Optional<RdfFormat> rdfFormat() {
      return RdfFormat.ofMediaType(mediaType)
          .or(
              () ->
                  RdfFormat.ofExtension(
                      FilenameUtils.getExtension(Strings.CS.removeEnd(name, ".gz"))))
          .or(() -> Optional.of(RdfFormat.NTRIPLES).filter(old -> mediaType.equals("text/plain")));
    }
  }

  private final Exchange exchange;
  private final Limits limits;
  private final Map<String, String> fields = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final int mostFiles;

  private UploadedFile(Exchange exchange, Limits limits, int mostFiles) {
    this.exchange = exchange;
    this.limits = limits;
    this.mostFiles = mostFiles;
  }

  /** A file that is to be loaded, within the limits for that. */
  public static UploadedFile receive(Exchange exchange, Limits limits) throws IOException {
    return receive(
        exchange, new RequestBodies(limits, Limit.BODY_BYTES, Limit.DECOMPRESSED_BYTES), limits);
  }

  static UploadedFile receive(Exchange exchange, RequestBodies bodies, Limits limits)
      throws IOException {
    return new UploadedFile(exchange, limits, 1).read(bodies);
  }

  static UploadedFile receiveSeveral(Exchange exchange, RequestBodies bodies, Limits limits)
      throws IOException {
    return new UploadedFile(exchange, limits, MOST_RDF_FILES).read(bodies);
  }

  public String name() {
    return parts.getFirst().name();
  }

  /** There is at least one. */
  List<Part> parts() {
    return parts;
  }

  /** From the URL, or else from the form. */
  public Optional<String> option(String option) {
    return exchange
        .parameter(option)
        .or(() -> Optional.ofNullable(fields.get(option)))
        .filter(value -> !value.isEmpty());
  }

  /** On for a bare name, as in {@code ?replace}. */
  public boolean flag(String flag) {
    if (exchange.parameter(flag).isEmpty() && !fields.containsKey(flag)) {
      return false;
    }
    Boolean on = BooleanUtils.toBooleanObject(option(flag).orElse("true"));
    if (on == null) {
      throw HttpError.badRequest("The parameter " + flag + " must be true or false.");
    }
    return on;
  }

  RdfReader rdfReader() {
    return new RdfReader(
        exchange.iris().base(), Math.toIntExact(limits.of(Limit.NESTING)), Map.of());
  }

  /** Read as {@code load} reads a file. */
  public Units units(String source) throws IOException {
    InputOptions options =
        InputOptions.into(source)
            .withRdf(rdfReader())
            .withDialect(option("dialect").map(Dialect::named).orElse(Dialect.MARC21))
            .withEncoding(option("encoding").map(Encoding::named).orElse(Encoding.DETECTED));
    return Inputs.of(parts.getFirst().name(), parts.getFirst().content().open(), options);
  }

  @Override
  public void close() throws IOException {
    for (Part part : parts) {
      part.content().close();
    }
  }

  private UploadedFile read(RequestBodies bodies) throws IOException {
    try {
      if (exchange.mediaType().equals("multipart/form-data")) {
        readParts(bodies);
      } else {
        keep(new Part(UNNAMED, exchange.mediaType(), bodies.whole(bodies.open(exchange))), bodies);
      }
      if (parts.isEmpty()) {
        throw HttpError.badRequest("The form has no file.");
      }
      return this;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void keep(Part part, RequestBodies bodies) throws IOException {
    parts.add(part);
    if (parts.size() > 1) {
      bodies.checkTotal(parts.stream().mapToLong(each -> each.content().length()).sum());
    }
    bodies.checkArchive(part.content());
  }

  private void readParts(RequestBodies bodies) throws IOException {
    InputStream body = bodies.open(exchange);
    JakartaServletRequestContext request =
        new JakartaServletRequestContext(exchange.request()) {
          @Override
          public InputStream getInputStream() {
            return body;
          }
        };
    try {
      FileItemInputIterator items = new JakartaServletDiskFileUpload().getItemIterator(request);
      while (items.hasNext()) {
        readPart(items.next(), bodies);
      }
    } catch (FileUploadException | InvalidPathException e) {
      throw HttpError.badRequest("The form cannot be read: " + e.getMessage());
    }
  }

  private void readPart(FileItemInput part, RequestBodies bodies) throws IOException {
    String type = Objects.requireNonNullElse(part.getContentType(), "");
    // A client may send RDF from memory, with a type but no file name.
    boolean isField = part.isFormField() && RdfFormat.ofMediaType(type).isEmpty();
    if (fields.size() == MOST_FIELDS || (parts.size() == mostFiles && !isField)) {
      throw HttpError.badRequest(
          "Send %s at a time, with no more fields than its options."
              .formatted(mostFiles == 1 ? "one file" : "up to " + mostFiles + " files"));
    }
    if (isField) {
      fields.put(
          part.getFieldName(), new String(part.getInputStream().readNBytes(FIELD_BYTES), UTF_8));
    } else {
      String name = FilenameUtils.getName(Objects.requireNonNullElse(part.getName(), ""));
      keep(
          new Part(name.isBlank() ? UNNAMED : name, type, bodies.whole(part.getInputStream())),
          bodies);
    }
  }
}
