package mimosim.detector;

/** The values of a provider's options: the user's where given, otherwise the defaults. */
public interface Options {
  /** Returns the value of one of the options that the provider declares. */
  <T> T get(Option<T> option);
}
