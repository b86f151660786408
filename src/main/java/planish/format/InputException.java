package planish.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file or option that planish cannot use. The message says where, why, and what to do. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the cause without a full stop, and the remedy as a sentence. */
  public InputException(String cause, String remedy) {
    super(cause + ".\n" + remedy);
  }

  public InputException(Path file, String cause, String remedy) {
    this(file + ": " + cause, remedy);
  }

  public InputException(Path file, long line, String cause, String remedy) {
    this(file + ":" + line + ": " + cause, remedy);
  }

  private InputException(String message) {
    super(message);
  }

  /** This error with one more sentence. */
  public InputException withHint(String hint) {
    return new InputException(getMessage() + "\n" + hint);
  }

  /** What went wrong with a file, in the user's words. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return failure.getMessage() == null ? "the data ends early" : failure.getMessage();
  }

  /** A piece of a file, made fit to stand in a message. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }
}
