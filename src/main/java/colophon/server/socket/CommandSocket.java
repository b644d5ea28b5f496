package colophon.server.socket;

import colophon.server.socket.SocketFrames.Frame;
import colophon.store.StoreException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes command lines from a {@link CommandClient}. It is a Unix domain socket in a folder of the
 * store that only its owner can enter, so it needs no secret and no HTTP request can reach it.
 */
public final class CommandSocket implements AutoCloseable {
  private final Path store;
  private final ServerSocketChannel listener;
  private final CommandRunner commands;

  private CommandSocket(Path store, ServerSocketChannel listener, CommandRunner commands) {
    this.store = store;
    this.listener = listener;
    this.commands = commands;
  }

  /** Starts to listen. The caller holds the store, so a socket that is there is a dead one's. */
  public static CommandSocket open(Path store, CommandRunner commands) {
    try (SocketPath path = new SocketPath(store)) {
      Path folder = Files.createDirectories(SocketPath.folderIn(store));
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
      Files.deleteIfExists(SocketPath.fileIn(store));
      ServerSocketChannel listener =
          ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(path.address());
      CommandSocket socket = new CommandSocket(store, listener, commands);
      Thread.ofPlatform().name("colophon-commands").daemon().start(socket::accept);
      return socket;
    } catch (IOException e) {
      throw new StoreException("cannot listen for commands in " + store + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    try {
      listener.close();
      Files.deleteIfExists(SocketPath.fileIn(store));
      Files.deleteIfExists(SocketPath.folderIn(store));
    } catch (IOException e) {
      throw new StoreException("cannot remove " + SocketPath.fileIn(store), e);
    }
  }

  private void accept() {
    try {
      while (true) {
        SocketChannel client = listener.accept();
        Thread.ofPlatform().name("colophon-command").daemon().start(() -> serve(client));
      }
    } catch (IOException closed) {
      // The server is stopping.
    }
  }

  private void serve(SocketChannel client) {
    try (client) {
      SocketFrames frames = new SocketFrames(client);
      List<String> arguments = new ArrayList<>();
      Frame frame = frames.receive();
      for (; frame.type == SocketFrames.Type.ARGUMENT; frame = frames.receive()) {
        arguments.add(frame.text());
      }
      int status =
          commands.run(
              arguments,
              Path.of(frame.text()),
              new Input(frames),
              new Output(frames, SocketFrames.Type.OUT),
              new Output(frames, SocketFrames.Type.ERR));
      frames.send(SocketFrames.Type.EXIT, Integer.toString(status));
    } catch (IOException gone) {
      // The client has left, and nobody else wants the exit status.
    }
  }

  private static final class Output extends OutputStream {
    private final SocketFrames frames;
    private final SocketFrames.Type type;

    Output(SocketFrames frames, SocketFrames.Type type) {
      this.frames = frames;
      this.type = type;
    }

    @Override
    public void write(int octet) throws IOException {
      write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      frames.send(type, bytes, offset, length);
    }
  }

  private static final class Input extends InputStream {
    private final SocketFrames frames;
    private ByteBuffer received = ByteBuffer.allocate(0);

    Input(SocketFrames frames) {
      this.frames = frames;
    }

    @Override
    public int read() throws IOException {
      return fill() ? received.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (length > 0 && !fill()) {
        return -1;
      }
      int count = Math.min(length, received.remaining());
      received.get(bytes, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      if (!received.hasRemaining()) {
        try {
          frames.send(SocketFrames.Type.READ, "");
          received = ByteBuffer.wrap(frames.receive().bytes);
        } catch (EOFException e) {
          // A reader may take an EOFException for a cut-off last record, and keep the rest.
          throw new IOException("the command was interrupted", e);
        }
      }
      return received.hasRemaining();
    }
  }
}
