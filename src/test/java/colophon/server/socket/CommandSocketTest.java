package colophon.server.socket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandSocketTest {
  @TempDir Path store;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void passesArgumentsStreamsAndStatusEvenFromADeepFolder() throws IOException {
    Path deep = Files.createDirectories(store.resolve("a long name ".repeat(15)));
    byte[] input = new byte[300_000];
    new Random(1).nextBytes(input);
    try (CommandSocket socket = CommandSocket.open(deep, CommandSocketTest::echo)) {
      assertThat(run(deep, new ByteArrayInputStream(input))).isEqualTo(7);
    }
    assertThat(out.toByteArray()).isEqualTo(input);
    assertThat(err.toString(UTF_8)).isEqualTo("[load, , a b\n] in " + store);
  }

  @Test
  void leavesStandardInputAloneUnlessTheCommandReadsIt() {
    ByteArrayInputStream in = new ByteArrayInputStream(new byte[5]);
    try (CommandSocket socket = CommandSocket.open(store, (arguments, folder, i, o, e) -> 0)) {
      run(store, in);
    }
    assertThat(in.available()).isEqualTo(5);
  }

  @Test
  void aClientThatLeavesDoesNotLookLikeTheEndOfItsInput() throws Exception {
    CompletableFuture<Object> seen = new CompletableFuture<>();
    CommandRunner reader =
        (arguments, folder, in, o, e) -> {
          try {
            seen.complete(in.read());
          } catch (IOException failure) {
            seen.complete(failure);
          }
          return 0;
        };
    InputStream broken = InputStream.nullInputStream();
    broken.close();
    try (CommandSocket socket = CommandSocket.open(store, reader)) {
      assertThatThrownBy(() -> run(store, broken)).isInstanceOf(UncheckedIOException.class);
      assertThat(seen.get(20, TimeUnit.SECONDS)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void onlyTheOwnerCanReachItAndAKilledServersSocketIsIgnored() throws IOException {
    Files.createDirectories(SocketPath.folderIn(store));
    Files.createFile(SocketPath.fileIn(store));
    assertThat(CommandClient.connect(store)).isEmpty();
    try (CommandSocket socket = CommandSocket.open(store, CommandSocketTest::echo)) {
      assertThat(Files.getPosixFilePermissions(SocketPath.folderIn(store)))
          .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }
    assertThat(store).isEmptyDirectory();
  }

  private int run(Path folder, InputStream in) {
    return CommandClient.connect(folder)
        .orElseThrow()
        .run(List.of("load", "", "a b\n"), store, in, out, err);
  }

  private static int echo(
      List<String> arguments, Path folder, InputStream in, OutputStream out, OutputStream err) {
    try {
      in.transferTo(out);
      err.write((arguments + " in " + folder).getBytes(UTF_8));
      return 7;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
