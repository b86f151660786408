package planish.global.model;

/** The ends of a set of layers or sides that is held as bits. */
public final class Bits {
  /** A de Bruijn sequence: each of its 32 shifts has other top five bits. */
  private static final int DE_BRUIJN = 0x077CB531;

  private static final byte[] PLACE = new byte[Integer.SIZE];

  static {
    for (int place = 0; place < PLACE.length; place++) {
      PLACE[DE_BRUIJN << place >>> 27] = (byte) place;
    }
  }

  private Bits() {}

  /** Of a set that is not empty. The JVM's quick compiler has no instruction for this. */
  public static int lowest(int bits) {
    return PLACE[((bits & -bits) * DE_BRUIJN) >>> 27];
  }

  public static int highest(int bits) {
    return 31 - Integer.numberOfLeadingZeros(bits);
  }
}
