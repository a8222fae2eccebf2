package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Values;
import java.util.Map;

/**
 * What one pass over a slave brought.
 *
 * @param values the wanted spans that were read
 * @param refused the wanted spans that the slave refused
 */
public record Scan(Map<Span, Values> values, Map<Span, Outcome.Refused> refused) {}
