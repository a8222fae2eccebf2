package io.trunkline.fieldbus.profibus.capture;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.Configuration;
import io.trunkline.fieldbus.profibus.Control;
import io.trunkline.fieldbus.profibus.Diagnosis;
import io.trunkline.fieldbus.profibus.Parameters;
import io.trunkline.fieldbus.profibus.Service;
import io.trunkline.fieldbus.profibus.Telegram;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts telegrams into words. */
final class DpWording {
    private static final List<String> STATION_TYPES = List.of(
            "a slave", "a master that is not ready", "a master that is ready for the ring", "a master in the ring");

    private DpWording() {}

    static String request(Telegram request) {
        Bytes data = request.data();
        Optional<Service> service = request.service();
        if (service.isEmpty()) {
            return "a request outside DP-V0, function " + request.function() + sap(" to SAP ", request.dsap())
                    + with(data);
        }
        return service.get()
                + switch (service.get()) {
                    case DATA_EXCHANGE -> data.size() == 0 ? ", no outputs" : ", outputs " + data;
                    case SET_PRM ->
                        Parameters.parse(data).map(DpWording::parameters).orElse(tooShort(data));
                    case CHK_CFG -> ", " + configuration(data);
                    case GLOBAL_CONTROL -> data.size() < 2 ? tooShort(data) : control(data);
                    case SET_SLAVE_ADD -> data.size() < 4 ? tooShort(data) : newAddress(data);
                    default -> with(data);
                };
    }

    static String reply(Telegram reply, Optional<Service> service) {
        String name = service.map(Service::toString).orElse("a request");
        if (reply.refusal().isPresent()) {
            return "refuses " + name + ": " + reply.refusal().get();
        }
        if (service.equals(Optional.of(Service.FDL_STATUS))) {
            return "is " + STATION_TYPES.get((reply.control() >> 4) & 3);
        }
        Bytes data = reply.data();
        String pending = reply.announcesDiagnosis() ? "; it has a new diagnosis" : "";
        if (data.size() == 0) {
            return "acknowledges " + name + pending;
        }
        String other = "a reply" + sap(" from SAP ", reply.ssap()) + with(data);
        return service.map(known -> switch (known) {
                            case DATA_EXCHANGE, RD_INP -> "inputs " + data;
                            case RD_OUTP -> "outputs " + data;
                            case GET_CFG -> configuration(data);
                            case SLAVE_DIAG ->
                                "diagnosis"
                                        + Diagnosis.parse(data)
                                                .map(DpWording::diagnosis)
                                                .orElse(tooShort(data));
                            default -> other;
                        })
                        .orElse(other)
                + pending;
    }

    private static String diagnosis(Diagnosis diagnosis) {
        List<String> parts = new ArrayList<>(List.of(ident(diagnosis.ident())));
        parts.add(
                diagnosis.owner().isPresent() ? "owned by " + diagnosis.owner().getAsInt() : "no owner");
        if (diagnosis.isReady()) {
            parts.add("ready");
        }
        diagnosis.flags().forEach(flag -> parts.add(flag.toString()));
        diagnosis.blocks().forEach(block -> parts.add(block.words()));
        return ", " + String.join("; ", parts);
    }

    private static String parameters(Parameters parameters) {
        return ", " + ident(parameters.ident()) + (parameters.locks() ? ", locks it" : "") + ", watchdog "
                + parameters.watchdog().map(time -> time.toMillis() + " ms").orElse("off")
                + ", groups " + Bytes.of(parameters.groups())
                + (parameters.user().size() == 0 ? "" : ", user parameters " + parameters.user());
    }

    private static String configuration(Bytes identifiers) {
        return "configuration " + identifiers
                + Configuration.parse(identifiers)
                        .map(known -> " (slots: " + known.slots().size() + ", input bytes: " + known.inputSize()
                                + ", output bytes: " + known.outputSize() + ")")
                        .orElse(", which ends inside an identifier");
    }

    private static String control(Bytes data) {
        List<Control> commands = Control.in(data.get(0));
        Stream<String> operate = commands.contains(Control.CLEAR) ? Stream.empty() : Stream.of("operate");
        return Stream.concat(operate, commands.stream().map(each -> each.name().toLowerCase(Locale.ROOT)))
                        .collect(Collectors.joining(" + ", ", ", " for "))
                + (data.get(1) == 0 ? "all groups" : "groups " + data.slice(1, 1));
    }

    private static String newAddress(Bytes data) {
        return ", new address " + data.get(0) + ", ident 0x" + data.slice(1, 2)
                + (data.get(3) == 0 ? "" : ", for good");
    }

    private static String ident(int number) {
        return "ident 0x%04X".formatted(number);
    }

    private static String sap(String label, int sap) {
        return sap == Telegram.NONE ? "" : label + sap;
    }

    private static String with(Bytes data) {
        return data.size() == 0 ? "" : ", with " + data;
    }

    private static String tooShort(Bytes data) {
        return ", too short" + with(data);
    }
}
