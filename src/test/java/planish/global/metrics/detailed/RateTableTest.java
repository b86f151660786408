package planish.global.metrics.detailed;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class RateTableTest {
  @Test
  void aMissingOrUnknownRateIsNamed() throws IOException {
    Properties table = new Properties();
    try (InputStream in = RateTable.class.getResourceAsStream("rates.properties")) {
      table.load(in);
    }
    table.put("wire.lenght", table.remove("wire.length"));
    String message =
        assertThrows(IllegalStateException.class, () -> new RateTable(table)).getMessage();
    assertTrue(message.contains("lacks [wire.length] and has the unknown [wire.lenght]"), message);
  }
}
