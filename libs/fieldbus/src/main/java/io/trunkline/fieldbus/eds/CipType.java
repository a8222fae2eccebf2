package io.trunkline.fieldbus.eds;

import java.util.Arrays;
import java.util.Optional;

/** The plain data types, with their codes and with the codes of older files. */
public enum CipType {
    BOOL(0xC1, 4, 1),
    SINT(0xC2, 5, 1),
    INT(0xC3, 3, 2),
    DINT(0xC4, 6, 4),
    LINT(0xC5, 0xC5, 8),
    USINT(0xC6, 8, 1),
    UINT(0xC7, 2, 2),
    UDINT(0xC8, 9, 4),
    ULINT(0xC9, 0xC9, 8),
    REAL(0xCA, 11, 4),
    LREAL(0xCB, 0xCB, 8),
    BYTE(0xD1, 24, 1),
    WORD(0xD2, 1, 2),
    DWORD(0xD3, 0xD3, 4),
    LWORD(0xD4, 0xD4, 8),
    STRING(0xD0, 0xD0, 2),
    SHORT_STRING(0xDA, 0xDA, 1);

    private final int code;
    private final int oldCode;
    private final int size;

    CipType(int code, int oldCode, int size) {
        this.code = code;
        this.oldCode = oldCode;
        this.size = size;
    }

    static Optional<CipType> of(int code) {
        return Arrays.stream(values())
                .filter(type -> type.code == code || type.oldCode == code)
                .findFirst();
    }

    /** The bytes of a value; for a string, those of the length that it starts with. */
    public int size() {
        return size;
    }

    public boolean isSignedInteger() {
        return this == SINT || this == INT || this == DINT || this == LINT;
    }

    public boolean isFloat() {
        return this == REAL || this == LREAL;
    }

    public boolean isBitString() {
        return this == BYTE || this == WORD || this == DWORD || this == LWORD;
    }

    public boolean isString() {
        return this == STRING || this == SHORT_STRING;
    }
}
