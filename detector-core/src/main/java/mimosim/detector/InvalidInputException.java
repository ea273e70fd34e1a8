package mimosim.detector;

/** Input that cannot be used. The message names the cause and the fix, and is fit to show as is. */
public final class InvalidInputException extends IllegalArgumentException {
  /** Creates the exception with a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** The same fault, said to lie in a wider context such as a file and line. */
  public InvalidInputException in(String context) {
    return new InvalidInputException(context + ": " + getMessage());
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
