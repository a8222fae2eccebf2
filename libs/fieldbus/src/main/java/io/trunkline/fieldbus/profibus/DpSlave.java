package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Optional;

/** The application's side of one of a {@link DpMaster}'s slaves. It is called on the bus's thread, and must not block. */
public interface DpSlave {
    /**
     * What the slave is started with.
     *
     * @param userParameters what follows the seven standard bytes of Set_Prm
     * @param configuration the identifiers of Chk_Cfg, which also give the sizes of the images
     * @param leastInterval the shortest time between two polls that the slave allows
     */
    record Setup(Bytes userParameters, Bytes configuration, boolean sync, boolean freeze, Duration leastInterval) {}

    /** Why a slave exchanges no data. */
    enum Trouble {
        /** It is asked, and no good reply comes. */
        SILENT,
        /** It answers, but cannot be started or has left data exchange. */
        FAULT,
        /** Nothing is known of it, since it is not being asked. */
        NOT_ASKED
    }

    int address();

    /** A slave with any other ident is left alone. */
    int ident();

    /** Whether Get_Cfg comes before {@link #setup}. */
    boolean detectsConfiguration();

    /**
     * Is asked at each start-up. The message of an exception becomes the slave's trouble.
     *
     * @param found what Get_Cfg gave, if it was asked and the slave has that service
     */
    Setup setup(Optional<Bytes> found);

    /** The slave has accepted this configuration. Its diagnosis follows, and then images. */
    void onExchangeBegan(Bytes configuration);

    /** The image for the next exchange, of the configuration's size. The first exchange carries zeros unasked. */
    Bytes output();

    /** Comes for each exchange, and is empty for a slave without inputs. */
    void onInput(Bytes image);

    /** Comes only between the beginning and the end of exchange. */
    void onDiagnosis(Diagnosis diagnosis);

    /** The master has entered or left Clear. Outputs must be zero until somebody commands again. */
    void onClear();

    /** Outputs must be zero until somebody commands again. {@link #onTrouble} follows with the reason. */
    void onExchangeEnded();

    /** Is said once for as long as it holds, and holds until another or until exchange begins. */
    void onTrouble(Trouble trouble, String words);
}
