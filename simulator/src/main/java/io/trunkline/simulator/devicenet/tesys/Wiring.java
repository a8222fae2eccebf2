package io.trunkline.simulator.devicenet.tesys;

/** What is switched by hand or by wire, out of the bus's reach. */
final class Wiring {
    /** The handle is at On; on a controller, I.7 is live. */
    boolean ready = true;
    /** The outputs have their 24 V. */
    boolean outputPower = true;

    boolean li1;
    boolean li2;
    /** I.1 of a controller. */
    boolean localForward;
    /** I.2 of a controller. */
    boolean localReverse;
    /** I.10 of a controller. */
    boolean localSelected;
}
