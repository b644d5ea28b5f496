package colophon.server.socket;

import colophon.server.socket.SocketFrames.Frame;
import colophon.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs one command line in the server that holds a store, through its {@link CommandSocket}. */
public final class CommandClient implements CommandRunner {
  private static final int INPUT_BYTES = 1 << 16;

  private final SocketChannel channel;
  private final SocketFrames frames;

  private CommandClient(SocketChannel channel) {
    this.channel = channel;
    this.frames = new SocketFrames(channel);
  }

  /** Empty if no server holds the store, or if this user may not command it. */
  public static Optional<CommandClient> connect(Path store) {
    if (!Files.exists(SocketPath.fileIn(store))) {
      return Optional.empty();
    }
    try (SocketPath path = new SocketPath(store)) {
      return Optional.of(new CommandClient(SocketChannel.open(path.address())));
    } catch (IOException leftByKilledServer) {
      return Optional.empty();
    }
  }

  /**
   * Runs the command and closes the connection.
   *
   * @throws StoreException if the server stops first
   * @throws UncheckedIOException if one of the given streams fails
   */
  @Override
  public int run(
      List<String> arguments,
      Path workingFolder,
      InputStream in,
      OutputStream out,
      OutputStream err) {
    try (channel) {
      for (String argument : arguments) {
        frames.send(SocketFrames.Type.ARGUMENT, argument);
      }
      frames.send(SocketFrames.Type.RUN, workingFolder.toAbsolutePath().toString());
      while (true) {
        Frame frame = frames.receive();
        switch (frame.type) {
          case OUT -> pass(frame, out);
          case ERR -> pass(frame, err);
          case READ -> supply(in);
          default -> {
            return Integer.parseInt(frame.text());
          }
        }
      }
    } catch (IOException e) {
      throw new StoreException("the server that holds the store stopped during the command", e);
    }
  }

  private static void pass(Frame frame, OutputStream out) {
    try {
      out.write(frame.bytes);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void supply(InputStream in) throws IOException {
    byte[] bytes = new byte[INPUT_BYTES];
    int count;
    try {
      count = in.read(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    frames.send(SocketFrames.Type.IN, bytes, 0, Math.max(count, 0));
  }
}
