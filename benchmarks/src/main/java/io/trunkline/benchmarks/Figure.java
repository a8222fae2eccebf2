package io.trunkline.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * One measurement.
 *
 * @param target null for a figure that is only reported
 * @param against what the baseline is
 */
record Figure(
        String name,
        double value,
        String unit,
        double baseline,
        String against,
        @Nullable Double target,
        @Nullable Boolean met) {

    static Figure atMost(double target, String name, double value, String unit, double baseline, String against) {
        return new Figure(name, round(value), unit, round(baseline), against, round(target), value <= target);
    }

    static Figure atLeast(double target, String name, double value, String unit, double baseline, String against) {
        return new Figure(name, round(value), unit, round(baseline), against, round(target), value >= target);
    }

    static Figure reported(String name, double value, String unit, double baseline, String against) {
        return new Figure(name, round(value), unit, round(baseline), against, null, null);
    }

    static double percentile(double share, Collection<Double> values) {
        return values.stream().sorted().toList().get((int) Math.ceil(share * values.size()) - 1);
    }

    static double median(Collection<Double> values) {
        return percentile(0.5, values);
    }

    private static double round(double value) {
        return new BigDecimal(value).round(new MathContext(4)).doubleValue();
    }
}
