package planish;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final String STAGES = "parallel model metrics cost work search";
  private static final String PIPELINE =
      STAGES + " modelling guides format layers spread bounds tracks";

  /** By package, the others that it may use. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("parallel", "parallel"),
          Map.entry("model", "model"),
          Map.entry("metrics", "parallel model"),
          Map.entry("cost", "parallel model metrics"),
          Map.entry("work", "parallel model metrics cost"),
          Map.entry("search", "parallel model metrics cost work"),
          Map.entry("chip", "parallel model"),
          Map.entry("trees", "parallel model chip"),
          Map.entry("modelling", "parallel model chip trees"),
          Map.entry("guides", "parallel model metrics chip trees modelling"),
          Map.entry("format", "parallel model chip trees modelling"),
          Map.entry("layers", STAGES),
          Map.entry("spread", STAGES),
          Map.entry("bounds", STAGES + " spread"),
          Map.entry("tracks", STAGES),
          Map.entry("pipeline", PIPELINE),
          Map.entry("report", PIPELINE + " pipeline"),
          Map.entry("api", PIPELINE + " pipeline report"),
          Map.entry("cli", PIPELINE + " pipeline report"));

  @Test
  void dataFlowsOneWay() {
    JavaClasses product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("planish");
    product.forEach(
        type ->
            assertTrue(
                MAY_USE.containsKey(type.getPackageName().split("\\.", -1)[1]), type.getName()));
    MAY_USE.forEach(
        (user, used) -> {
          Stream<String> ours =
              Arrays.stream((user + " " + used).split(" ", -1))
                  .map(name -> "planish." + name + "..");
          String[] allowed =
              Stream.concat(ours, Stream.of("java..", "com..", "org..", "it..", "picocli.."))
                  .toArray(String[]::new);
          classes()
              .that()
              .resideInAPackage("planish." + user + "..")
              .should()
              .onlyDependOnClassesThat()
              .resideInAnyPackage(allowed)
              .check(product);
        });
  }
}
