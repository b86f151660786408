package planish.global.report;

import org.jspecify.annotations.Nullable;
import planish.format.CsvOutput;
import planish.format.TextOutput;
import planish.global.metrics.AntennaRatios;
import planish.global.metrics.Directives;
import planish.global.metrics.Figure;
import planish.global.metrics.detailed.Forecast;
import planish.global.model.Design;
import planish.global.model.NetRules;
import planish.global.model.Solution;
import planish.global.pipeline.Assessment;
import planish.global.pipeline.Result;

/** Writes the tables that have a row for a net. */
final class NetTables {
  static final String NETS = "nets.csv";
  static final String DIRECTIVES = "directives.csv";

  static final String DIRECTIVES_HEADER = "net,min_layer,max_layer,wire,wire_outside,frozen";

  private static final int DELAY_DECIMALS = 6;
  private static final int RATIO_DECIMALS = 4;

  private NetTables() {}

  /** Every net. Cells for what was not measured stay empty. */
  static void nets(Result result, TextOutput out) {
    CsvOutput csv =
        new CsvOutput(
            out,
            "net",
            "pins",
            "wire_before",
            "wire_after",
            "vias_before",
            "vias_after",
            "delay_before",
            "delay_after",
            "delay_ratio",
            "slower",
            "broken",
            "no_room",
            "capacitance_before",
            "capacitance_after",
            "antenna_before",
            "antenna_after");
    Design design = result.design();
    Assessment before = result.before();
    Assessment after = result.after();
    float[] was = before == null ? null : capacitances(before);
    float[] is = capacitances(after);
    AntennaRatios ratios = new AntennaRatios(design);
    AntennaRatios ratiosBefore = new AntennaRatios(result.input().design());
    for (int net = 0; net < design.nets().size(); net++) {
      csv.text(design.nets().name(net)).number(design.nets().pinCount(net));
      csv.decimal(before == null ? Double.NaN : before.solution().wire(net), 0);
      csv.number(after.solution().wire(net));
      csv.decimal(before == null ? Double.NaN : before.solution().vias(net), 0);
      csv.number(after.solution().vias(net));
      csv.decimal(before == null ? Double.NaN : before.score().delays()[net], DELAY_DECIMALS);
      csv.decimal(after.score().delays()[net], DELAY_DECIMALS);
      csv.decimal(result.slowdown(net), RATIO_DECIMALS);
      csv.text(Double.isNaN(result.slowdown(net)) ? "" : result.isSlower(net) ? "yes" : "no");
      csv.text(after.score().states()[net].isWhole() ? "no" : "yes");
      csv.number(design.faults(net, after.solution().route(net)).size());
      csv.decimal(was == null ? Double.NaN : was[net], RATIO_DECIMALS)
          .decimal(is == null ? Double.NaN : is[net], RATIO_DECIMALS);
      csv.text(before == null ? "" : antenna(ratiosBefore, net, before))
          .text(antenna(ratios, net, after))
          .endRow();
    }
  }

  private static float @Nullable [] capacitances(Assessment of) {
    Forecast.Maps expected = of.score().expected();
    return expected == null ? null : expected.capacitanceByNet();
  }

  private static String antenna(AntennaRatios ratios, int net, Assessment of) {
    if (!of.score().figures().has(Figure.ANTENNA_VIOLATIONS)) {
      return "";
    }
    return ratios.over(net, of.solution().route(net)) > 0 ? "yes" : "no";
  }

  /** The nets with wires outside their layer directives. */
  static void directives(Result result, TextOutput out) {
    CsvOutput csv = new CsvOutput(out, DIRECTIVES_HEADER.split(",", -1));
    Design design = result.design();
    Solution solution = result.after().solution();
    for (int net = 0; net < solution.nets(); net++) {
      int outside = Directives.wiresOutside(design, solution, net);
      if (outside > 0) {
        NetRules.Rule rule = design.rules().of(net);
        int highest = Math.min(rule.highest(), design.grid().layers() - 1);
        csv.text(design.nets().name(net));
        csv.text(design.layer(rule.lowest()).name()).text(design.layer(highest).name());
        csv.number(solution.wire(net)).number(outside).text(rule.frozen() ? "yes" : "no").endRow();
      }
    }
  }
}
