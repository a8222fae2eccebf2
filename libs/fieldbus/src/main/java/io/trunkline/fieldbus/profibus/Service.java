package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/** What a DP-V0 master can ask of a slave. Its text is the standard's name. */
public enum Service {
    FDL_STATUS("FDL status", Telegram.NONE),
    DATA_EXCHANGE("Data_Exchange", Telegram.NONE),
    SET_SLAVE_ADD("Set_Slave_Add", 55),
    RD_INP("Rd_Inp", 56),
    RD_OUTP("Rd_Outp", 57),
    GLOBAL_CONTROL("Global_Control", 58),
    GET_CFG("Get_Cfg", 59),
    SLAVE_DIAG("Slave_Diag", 60),
    SET_PRM("Set_Prm", 61),
    CHK_CFG("Chk_Cfg", 62);

    public static final int MASTER_SAP = 62;

    private static final Service[] ALL = values();

    private final String label;
    private final int sap;

    Service(String label, int sap) {
        this.label = label;
        this.sap = sap;
    }

    public int sap() {
        return sap;
    }

    /** The request for this service. FDL status and Global_Control ignore {@code countBits}, which are FCB and FCV. */
    public Telegram request(int to, int from, int countBits, Bytes data) {
        int function =
                switch (this) {
                    case FDL_STATUS -> Telegram.FDL_STATUS;
                    case GLOBAL_CONTROL -> Telegram.SDN_HIGH;
                    default -> Telegram.SRD_HIGH | countBits;
                };
        int ssap = sap == Telegram.NONE ? Telegram.NONE : MASTER_SAP;
        return Telegram.of(to, from, Telegram.REQUEST | function, sap, ssap, data);
    }

    static Optional<Service> of(Telegram request) {
        if (!request.isRequest()) {
            return Optional.empty();
        }
        return switch (request.function()) {
            case Telegram.FDL_STATUS -> Optional.of(FDL_STATUS);
            case Telegram.SDN_LOW, Telegram.SDN_HIGH ->
                request.dsap() == GLOBAL_CONTROL.sap ? Optional.of(GLOBAL_CONTROL) : Optional.empty();
            case Telegram.SRD_LOW, Telegram.SRD_HIGH -> at(request.dsap());
            default -> Optional.empty();
        };
    }

    private static Optional<Service> at(int sap) {
        for (Service service : ALL) {
            if (service.sap == sap && service != FDL_STATUS && service != GLOBAL_CONTROL) {
                return Optional.of(service);
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return label;
    }
}
