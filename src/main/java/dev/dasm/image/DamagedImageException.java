package dev.dasm.image;

/** An image is damaged, or needs a newer version of dasm. */
public final class DamagedImageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DamagedImageException(String reason) {
    super(reason);
  }

  /** Throws unless the image is as every build makes it. */
  public static void unless(boolean sound, String what) {
    if (!sound) {
      throw new DamagedImageException("the image is damaged: " + what);
    }
  }
}
