package planish.testing;

/** A sample of each ISPD 2008 input and of each table, small enough to read and to vary. */
public final class Small {
  public static final String DESIGN =
      """
      grid 4 3 2
      vertical capacity 0 4
      horizontal capacity 4 0
      minimum width 1 1
      minimum spacing 1 1
      via spacing 1 1
      -20 -10 10 10
      num net 3
      a[0] 0 2 1
      -15 -5 1
      15 15 1
      b 1 2 3
      -15 5 1
      5 5 1
      local 2 2 1
      1 1 1
      8 3 1
      1
      2 0 1 3 0 1 2
      """;

  public static final String ROUTES =
      """
      a[0] 0 4
      (-15,-5,1)-(15,-5,1)
      (15,-5,1)-(15,-5,2)
      (15,-5,2)-(15,15,2)
      (15,15,2)-(15,15,1)
      !
      b 1 1
      (-15,5,1)-(5,5,1)
      !
      """;

  public static final String TECH =
      """
      layer,resistance,ground_cap,coupling_cap,via_resistance,via_size,wide_resistance,wide_ground_cap
      1,16,0.1,0.25,8,1.5,,
      2,4,0.12,0.08,0,1,2,0.2
      """;

  public static final String NETS =
      """
      net,weight,driver,min_layer,max_layer,frozen
      *,2.5,,,,
      a[?],,2,1,2,no
      b,,,,,yes
      """;

  public static final String WIRE_TYPES =
      """
      net,layer,direction,column,row,type
      a[0],2,V,3,0,wide
      """;

  private Small() {}
}
