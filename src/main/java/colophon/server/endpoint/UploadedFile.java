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
import java.util.HashMap;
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
import org.jspecify.annotations.Nullable;

/** A file that has been received whole: a request's body, or the one file of a multipart form. */
final class UploadedFile implements AutoCloseable {
  private static final int MOST_FIELDS = 20;
  private static final int FIELD_BYTES = 1024;

  private final Exchange exchange;
  private final Limits limits;
  private final Map<String, String> fields = new HashMap<>();
  private String name = "upload";
  private String mediaType;
  private @Nullable BodySpool content;

  private UploadedFile(Exchange exchange, Limits limits) {
    this.exchange = exchange;
    this.limits = limits;
    this.mediaType = exchange.mediaType();
  }

  static UploadedFile receive(Exchange exchange, RequestBodies bodies, Limits limits)
      throws IOException {
    UploadedFile upload = new UploadedFile(exchange, limits);
    try {
      if (exchange.mediaType().equals("multipart/form-data")) {
        upload.readParts(bodies);
      } else {
        upload.content = bodies.whole(bodies.open(exchange));
      }
      bodies.checkArchive(upload.content());
      return upload;
    } catch (IOException | RuntimeException e) {
      upload.close();
      throw e;
    }
  }

  String name() {
    return name;
  }

  BodySpool content() {
    if (content == null) {
      throw HttpError.badRequest("The form has no file.");
    }
    return content;
  }

  /** From the URL, or else from the form. */
  Optional<String> option(String option) {
    return exchange
        .parameter(option)
        .or(() -> Optional.ofNullable(fields.get(option)))
        .filter(value -> !value.isEmpty());
  }

  /** On for a bare name, as in {@code ?replace}. */
  boolean flag(String flag) {
    if (exchange.parameter(flag).isEmpty() && !fields.containsKey(flag)) {
      return false;
    }
    Boolean on = BooleanUtils.toBooleanObject(option(flag).orElse("true"));
    if (on == null) {
      throw HttpError.badRequest("The parameter " + flag + " must be true or false.");
    }
    return on;
  }

  /** What its media type or its name says that it is. */
  Optional<RdfFormat> rdfFormat() {
    return RdfFormat.ofMediaType(mediaType)
        .or(
            () ->
                RdfFormat.ofExtension(
                    FilenameUtils.getExtension(Strings.CS.removeEnd(name, ".gz"))))
        .or(() -> Optional.of(RdfFormat.NTRIPLES).filter(old -> mediaType.equals("text/plain")));
  }

  RdfReader rdfReader() {
    return new RdfReader(
        exchange.iris().base(), Math.toIntExact(limits.of(Limit.NESTING)), Map.of());
  }

  /** Read as {@code load} reads a file. */
  Units units(String source) throws IOException {
    InputOptions options =
        InputOptions.into(source)
            .withRdf(rdfReader())
            .withDialect(option("dialect").map(Dialect::named).orElse(Dialect.MARC21))
            .withEncoding(option("encoding").map(Encoding::named).orElse(Encoding.DETECTED));
    return Inputs.of(name, content().open(), options);
  }

  @Override
  public void close() throws IOException {
    if (content != null) {
      content.close();
    }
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
      FileItemInputIterator parts = new JakartaServletDiskFileUpload().getItemIterator(request);
      while (parts.hasNext()) {
        readPart(parts.next(), bodies);
      }
    } catch (FileUploadException | InvalidPathException e) {
      throw HttpError.badRequest("The form cannot be read: " + e.getMessage());
    }
  }

  private void readPart(FileItemInput part, RequestBodies bodies) throws IOException {
    if (fields.size() == MOST_FIELDS || (content != null && !part.isFormField())) {
      throw HttpError.badRequest("Send one file at a time, with no more fields than its options.");
    }
    if (part.isFormField()) {
      fields.put(
          part.getFieldName(), new String(part.getInputStream().readNBytes(FIELD_BYTES), UTF_8));
    } else {
      name = part.getName().isBlank() ? name : FilenameUtils.getName(part.getName());
      mediaType = Objects.requireNonNullElse(part.getContentType(), "");
      content = bodies.whole(part.getInputStream());
    }
  }
}
