package colophon.rdf;

import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;

/** Stops Turtle's recursive parser before brackets within brackets overflow its stack. */
final class NestingLimit implements Tokenizer {
  private final Tokenizer tokens;
  private final int limit;
  private int depth;

  NestingLimit(Tokenizer tokens, int limit) {
    this.tokens = tokens;
    this.limit = limit;
  }

  @Override
  public Token next() {
    Token token = tokens.next();
    depth +=
        switch (token.getType()) {
          case LBRACKET, LPAREN, LT2, L_TRIPLE, L_ANN -> 1;
          case RBRACKET, RPAREN, GT2, R_TRIPLE, R_ANN -> -1;
          default -> 0;
        };
    if (depth > limit) {
      throw RdfSyntaxException.tooDeep(limit, token.getLine(), token.getColumn());
    }
    return token;
  }

  @Override
  public boolean hasNext() {
    return tokens.hasNext();
  }

  @Override
  public Token peek() {
    return tokens.peek();
  }

  @Override
  public boolean eof() {
    return tokens.eof();
  }

  @Override
  public long getLine() {
    return tokens.getLine();
  }

  @Override
  public long getColumn() {
    return tokens.getColumn();
  }

  @Override
  public void close() {
    tokens.close();
  }
}
