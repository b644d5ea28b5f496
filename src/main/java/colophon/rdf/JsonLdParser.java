package colophon.rdf;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.JsonLdOptions.ProcessingPolicy;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.jsonld.TitaniumToJena;

/** Reads JSON-LD with only the contexts that the caller knows. */
record JsonLdParser(RdfReader settings, ParserProfile profile, StreamRDF output) {
  void parse(InputSpool spool) throws IOException {
    try (InputStream in = spool.open()) {
      Document document = JsonDocument.of(in);
      try {
        convert(document, ProcessingPolicy.Fail);
      } catch (JsonLdError e) {
        if (e.getCode() != JsonLdErrorCode.UNDEFINED_TERM) {
          throw e;
        }
        warnOfKey(e);
        convert(document, ProcessingPolicy.Ignore);
      }
    } catch (JsonLdError e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Warns of keys that the context does not define, in a text that another parser has read. */
  void checkKeys(String json) {
    try {
      JsonLd.expand(JsonDocument.of(new StringReader(json)))
          .options(options(ProcessingPolicy.Fail))
          .get();
    } catch (JsonLdError e) {
      if (e.getCode() != JsonLdErrorCode.UNDEFINED_TERM) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      warnOfKey(e);
    }
  }

  /** JSON-LD drops such keys by design, but a misspelt one should not vanish unnoticed. */
  private void warnOfKey(JsonLdError error) {
    profile
        .getErrorHandler()
        .warning(
            "Keys that the context does not define were left out. " + firstSentence(error), 0, 0);
  }

  /** The JSON text of the context with this IRI. */
  static String context(RdfReader settings, URI iri) {
    String context = settings.contexts().get(iri.toString());
    if (context == null) {
      throw new RdfSyntaxException(
          "remote-context",
          "The JSON-LD context <" + iri + "> is not fetched. Put the context itself into the file.",
          0,
          0);
    }
    return context;
  }

  private static String firstSentence(JsonLdError error) {
    return String.valueOf(error.getMessage()).split("(?<=\\.) ", 2)[0];
  }

  private void convert(Document document, ProcessingPolicy undefinedKeys) throws JsonLdError {
    TitaniumToJena.convert(document, options(undefinedKeys), output, profile);
  }

  private JsonLdOptions options(ProcessingPolicy undefinedKeys) {
    JsonLdOptions options =
        new JsonLdOptions(
            (iri, unused) -> JsonDocument.of(new StringReader(context(settings, iri))));
    options.setBase(URI.create(settings.base()));
    options.setUndefinedTermsPolicy(undefinedKeys);
    // Jena reports a bad IRI, where Titanium would drop its statement.
    options.setUriValidation(UriValidationPolicy.None);
    return options;
  }
}
