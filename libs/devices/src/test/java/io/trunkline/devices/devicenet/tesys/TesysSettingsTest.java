package io.trunkline.devices.devicenet.tesys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.devices.Command;
import io.trunkline.devices.Parameter;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TesysSettingsTest {
    private final FakeStarter starter = new FakeStarter();

    private static Set<Integer> registersOf(Variant variant) {
        return Settings.of(List.of(variant)).stream()
                .map(Setting::register)
                .filter(register -> register != 0)
                .collect(Collectors.toSet());
    }

    private String check(String name, long value) {
        return starter.setbackOf(starter.driver().checkBeforeWriting(Map.of(name, BigDecimal.valueOf(value))));
    }

    @Test
    void eachVariantHasTheRegistersOfItsTableInTheManual() {
        assertThat(registersOf(Variant.SC_ST)).containsOnly(682, 684, 685, 686, 688, 690);
        assertThat(registersOf(Variant.SC_AD)).containsOnly(602, 682, 684, 685, 686, 688, 690);
        assertThat(registersOf(Variant.C_AD)).containsOnly(602, 682, 683, 684, 685, 686, 687, 688, 690);
        assertThat(registersOf(Variant.SC_MU_R)).hasSize(37).contains(605).doesNotContain(628, 687);
        assertThat(registersOf(Variant.C_MU_L)).hasSize(40).contains(628, 687).doesNotContain(605);
    }

    @Test
    void rule7WhatCanStartAMotorOrCutCommunicationIsHazardous() throws Exception {
        TesysModel model = FakeStarter.model("interface_class: 0xC6");

        assertThat(model.parameters())
                .filteredOn(parameter -> parameter.is(Parameter.Trait.HAZARDOUS))
                .extracting(Parameter::name)
                .contains("fallback", "control_mode", "invert_oa1", "oa1_assignment", "output_13_assignment")
                .contains("restart_mode", "thermal_reset_mode", "control_unit_link", "local_configuration")
                .doesNotContain("jam_trip_level");
        assertThat(model.commands())
                .filteredOn(command -> !command.hazardous())
                .extracting(Command::name)
                .containsExactly(
                        "run_forward",
                        "run_reverse",
                        "stop",
                        "reset_fault",
                        "ack_comm_loss",
                        "set_lo1",
                        "save",
                        "read_register");
    }

    @Test
    void writingOneFieldKeepsTheRestOfItsRegister() throws Exception {
        starter.word("6A:01:03", 0x0031).connect("");

        starter.finish(starter.driver().writeParameter("thermal_reset_mode", BigDecimal.valueOf(2)));

        assertThat(starter.sent).containsExactly("6A:01:03=3200");
        assertThat(starter.finish(starter.driver().readParameter("control_unit_link")))
                .isEqualTo(true);
    }

    @Test
    void delayIsWrittenInTenthsOfASecond() throws Exception {
        starter.connect("");

        starter.finish(starter.driver().writeParameter("jam_trip_delay", new BigDecimal("2.54")));

        assertThat(starter.sent).containsExactly("2C:01:8E=19");
        assertThat(starter.finish(starter.driver().readParameter("jam_trip_delay")))
                .isEqualTo(new BigDecimal("2.5"))
                .isEqualTo(starter.driver().asStored("jam_trip_delay", new BigDecimal("2.54")));
    }

    @Test
    void rule8PreconditionsAreAStoppedMotorAndRemoteConfiguration() throws Exception {
        starter.word(FakeStarter.STATUS, 0x0083).connect("");

        assertThat(check("jam_trip_level", 200)).isEqualTo("none");
        assertThat(check("phases", 1)).contains("REFUSED", "must be stopped");
        starter.word("6A:01:02", 0x2080);
        assertThat(check("jam_trip_level", 200)).contains("REFUSED", "local");
    }

    @Test
    void rule4StartingFallbackIsNotWrittenUnlessThePlantFileAcceptsIt() throws Exception {
        starter.connect("");

        assertThat(check("fallback", 4)).contains("REFUSED", "accept_fallback_start");
    }

    @Test
    void rule11DisputedPathIsNotWrittenWhereItHoldsSomethingElse() throws Exception {
        starter.productCode = 0x23;
        starter.word("6B:01:26", 0).word("6B:01:27", 0x0D0C).connect("");

        assertThat(starter.setbackOf(starter.driver().writeParameter("restart_mode", BigDecimal.ONE)))
                .contains("REFUSED", "in doubt");
        assertThat(starter.sent).isEmpty();
    }

    @Test
    void rule9SaveIsBookedAndAwaited() throws Exception {
        starter.attributes.put("C6:01:04", Bytes.of(0));
        starter.connect("interface_class: 0xC6");

        CompletableFuture<Optional<String>> save = starter.driver().save(Set.of("fallback"));
        starter.pass(500);
        assertThat(save).isNotDone();
        starter.attributes.put("C6:01:04", Bytes.of(0));

        assertThat(starter.finish(save)).isEmpty();
        assertThat(starter.sent).containsExactly("C6:01:04=01");
        assertThat(starter.booked).containsExactly("tesys-u/0000ABCD/eeprom");
    }

    @Test
    void rule11NothingIsSavedWithoutTheInterfaceClass() throws Exception {
        starter.connect("");

        assertThat(starter.finish(starter.driver().save(Set.of("fallback"))).orElseThrow())
                .contains("interface_class");
        assertThat(starter.setbackOf("restore")).startsWith("REFUSED");
        assertThat(starter.sent).isEmpty();
    }

    @Test
    void badOptionsAreAllNamed() {
        assertThatThrownBy(
                        () -> FakeStarter.model(
                                "variant: sc-mu, connection: strobe, input_assembly: 5, interface_class: 0x6C, full_load_current: 0"))
                .hasMessageContainingAll("variant", "strobe", "input_assembly", "registers", "full_load_current 0");
    }

    @Test
    void anotherDeviceOrVariantIsAMismatch() throws Exception {
        TesysModel model = FakeStarter.model("variant: c-ad");

        assertThat(model.mismatch(new Identity(243, 0x16, 0x22, "1.6", 1, "LULC09")))
                .isEmpty();
        assertThat(model.mismatch(new Identity(243, 0x16, 0x11, "1.6", 1, "LULC09"))
                        .orElseThrow())
                .contains("sc-st");
        assertThat(model.mismatch(new Identity(45, 0, 0x22, "1.1", 1, "REMIO")).orElseThrow())
                .contains("no TeSys U");
    }
}
