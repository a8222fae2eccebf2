package io.trunkline.fieldbus.profibus.capture;

import io.trunkline.fieldbus.capture.Findings;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.Diagnosis;
import io.trunkline.fieldbus.profibus.Parameters;
import io.trunkline.fieldbus.profibus.Service;
import io.trunkline.fieldbus.profibus.Telegram;
import io.trunkline.fieldbus.profibus.TelegramFramer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the telegrams in a capture, pairs each reply with its request, and notes who spoke. */
public final class DpDissector {
    /** A station that sent something. What a slave said of itself goes before what its master told it. */
    public record SeenStation(int address, boolean isMaster, Optional<Integer> ident, Optional<Bytes> configuration) {}

    private final Findings findings;
    private final SortedMap<Integer, Boolean> isMaster = new TreeMap<>();
    private final Map<Integer, Integer> ownIdents = new HashMap<>();
    private final Map<Integer, Integer> toldIdents = new HashMap<>();
    private final Map<Integer, Bytes> ownConfigurations = new HashMap<>();
    private final Map<Integer, Bytes> toldConfigurations = new HashMap<>();
    private Optional<Telegram> question = Optional.empty();

    private DpDissector(Findings findings) {
        this.findings = findings;
    }

    /** Goes through a whole capture, and returns its stations in order. */
    public static List<SeenStation> dissect(byte[] capture, Findings findings) {
        DpDissector dissector = new DpDissector(findings);
        TelegramFramer framer = new TelegramFramer(dissector.new Telegrams());
        framer.onBytes(capture, capture.length);
        framer.flush();
        return dissector.isMaster.keySet().stream().map(dissector::stationAt).toList();
    }

    private SeenStation stationAt(int address) {
        return new SeenStation(
                address,
                isMaster.getOrDefault(address, false),
                Optional.ofNullable(ownIdents.getOrDefault(address, toldIdents.get(address))),
                Optional.ofNullable(ownConfigurations.getOrDefault(address, toldConfigurations.get(address))));
    }

    private String explain(Telegram telegram) {
        Optional<Telegram> before = question;
        question = Optional.of(telegram).filter(Telegram::awaitsReply);
        if (telegram.isReply()) {
            return reply(telegram, before.filter(telegram::answers));
        }
        isMaster.put(telegram.from(), true);
        if (telegram.isToken()) {
            return route(telegram.from(), telegram.to()) + "token";
        }
        if (telegram.service().equals(Optional.of(Service.SET_PRM))) {
            Parameters.parse(telegram.data()).ifPresent(told -> toldIdents.put(telegram.to(), told.ident()));
        } else if (telegram.service().equals(Optional.of(Service.CHK_CFG))) {
            toldConfigurations.put(telegram.to(), telegram.data());
        }
        String again = before.equals(Optional.of(telegram)) ? ", again" : "";
        return route(telegram.from(), telegram.to()) + DpWording.request(telegram) + again;
    }

    private String reply(Telegram reply, Optional<Telegram> request) {
        if (request.isEmpty() && reply.from() == Telegram.NONE) {
            return "an acknowledgement whose request was not heard";
        }
        int from = request.map(Telegram::to).orElse(reply.from());
        isMaster.merge(from, reply.isFromAMaster(), Boolean::logicalOr);
        Optional<Service> service = request.isPresent() ? request.get().service() : serviceShownBy(reply);
        if (reply.refusal().isEmpty() && reply.data().size() > 0) {
            if (service.equals(Optional.of(Service.SLAVE_DIAG))) {
                Diagnosis.parse(reply.data()).ifPresent(own -> ownIdents.put(from, own.ident()));
            } else if (service.equals(Optional.of(Service.GET_CFG))) {
                ownConfigurations.put(from, reply.data());
            }
        }
        return route(from, request.map(Telegram::from).orElse(reply.to())) + DpWording.reply(reply, service);
    }

    /** A reply with data comes from the SAP of its service, and so needs no request to be understood. */
    private static Optional<Service> serviceShownBy(Telegram reply) {
        return Stream.of(Service.DATA_EXCHANGE, Service.RD_INP, Service.RD_OUTP, Service.GET_CFG, Service.SLAVE_DIAG)
                .filter(service -> reply.data().size() > 0 && service.sap() == reply.ssap())
                .findFirst();
    }

    private static String route(int from, int to) {
        return from + " to " + (to == Telegram.BROADCAST ? "all" : to) + ": ";
    }

    private final class Telegrams implements TelegramFramer.Ear {
        @Override
        public void onTelegram(Telegram telegram, long offset) {
            findings.onFrame((int) offset, telegram.size(), explain(telegram));
        }

        @Override
        public void onDropped(TelegramFramer.Damage damage, long offset, int length) {
            // It may have been another request, which a following E5 would then answer.
            question = damage == TelegramFramer.Damage.NOISE && length <= 2 ? question : Optional.empty();
            findings.onDamage((int) offset, length, damage.toString());
        }
    }
}
