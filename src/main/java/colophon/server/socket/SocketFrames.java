package colophon.server.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/** What passes over the command socket: a type, a length, and that many bytes. */
final class SocketFrames {
  enum Type {
    ARGUMENT,
    /** Carries the working folder, and follows the last argument. */
    RUN,
    OUT,
    ERR,
    /** Asks for standard input, which is left alone unless the command reads it. */
    READ,
    /** Answers {@link #READ}; empty at the end of the input. */
    IN,
    EXIT
  }

  /** Not a record, which would compare the array by identity. */
  static final class Frame {
    final Type type;
    final byte[] bytes;

    private Frame(Type type, byte[] bytes) {
      this.type = type;
      this.bytes = bytes;
    }

    String text() {
      return new String(bytes, UTF_8);
    }
  }

  private final DataInputStream in;
  private final DataOutputStream out;

  SocketFrames(SocketChannel channel) {
    this.in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
    this.out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
  }

  void send(Type type, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    send(type, bytes, 0, bytes.length);
  }

  synchronized void send(Type type, byte[] bytes, int offset, int length) throws IOException {
    out.writeUTF(type.name());
    out.writeInt(length);
    out.write(bytes, offset, length);
    out.flush();
  }

  Frame receive() throws IOException {
    Type type = Type.valueOf(in.readUTF());
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new Frame(type, bytes);
  }
}
