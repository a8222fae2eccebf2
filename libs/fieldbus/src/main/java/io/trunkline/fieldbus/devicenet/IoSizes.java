package io.trunkline.fieldbus.devicenet;

/** How many bytes a slave produces and consumes on an I/O connection. */
public record IoSizes(int input, int output) {
    @Override
    public String toString() {
        return input + " bytes in and " + output + " out";
    }
}
