package colophon.query.service;

/** An endpoint that {@code SERVICE} called gave no usable answer. The message is one line. */
public final class ServiceFailure extends RuntimeException {
  ServiceFailure(String url, String cause) {
    super("The SERVICE <" + url + "> failed: " + cause + ".", null, false, false);
  }
}
