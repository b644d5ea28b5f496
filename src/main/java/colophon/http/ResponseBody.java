package colophon.http;

import java.io.IOException;
import java.io.OutputStream;

/** Writes the body of an answer. If it throws, the client sees an error or a broken connection. */
@FunctionalInterface
public interface ResponseBody {
  void writeTo(OutputStream out) throws IOException;
}
