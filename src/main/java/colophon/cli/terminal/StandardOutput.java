package colophon.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output that throws when a write fails. {@code System.out} would hide a full disk. */
public final class StandardOutput extends OutputStream {
  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;

  /** The reader has all that it wants, as after {@code | head}. */
  public static final class PipeClosedException extends RuntimeException {
    PipeClosedException(IOException cause) {
      super(cause);
    }
  }

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      if ("Broken pipe".equals(e.getMessage()) || isPipe()) {
        throw new PipeClosedException(e);
      }
      throw new IOException("cannot write the output: " + e.getMessage(), e);
    }
  }

  /** The message is in the language of the locale, so it does not always tell. */
  private static boolean isPipe() {
    try {
      return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
