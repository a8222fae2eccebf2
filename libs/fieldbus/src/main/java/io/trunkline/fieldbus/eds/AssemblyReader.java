package io.trunkline.fieldbus.eds;

import io.trunkline.fieldbus.devicenet.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads [Assembly], and puts the members of nested assemblies in their place. */
final class AssemblyReader {
    private static final int ASSEMBLY_CLASS = 4;
    private static final int DATA = 3;
    private static final int FIRST_MEMBER = 6;
    private static final int DEEPEST = 8;
    private static final int MOST_MEMBERS = 500_000;
    private static final int MOST_BITS = 0xFFFF * Byte.SIZE;

    private final EdsSections sections;
    private final Map<Integer, EdsEntry> entries;
    private final Map<Integer, EdsParameter> parameters;
    private int memberCount;

    AssemblyReader(EdsSections sections, Map<Integer, EdsParameter> parameters) throws EdsException {
        this.sections = sections;
        this.parameters = parameters;
        entries = sections.numbered("Assembly", "Assem");
    }

    List<Eds.Assembly> read() throws EdsException {
        List<Eds.Assembly> assemblies = new ArrayList<>();
        for (Map.Entry<Integer, EdsEntry> each : entries.entrySet()) {
            EdsEntry entry = each.getValue();
            // With no path, its number is its instance.
            Optional<Attribute> attribute = entry.text(1).isEmpty()
                    ? Optional.of(new Attribute(ASSEMBLY_CLASS, each.getKey(), DATA))
                    : CipPath.attribute(entry.text(1)).or(() -> CipPath.attribute(entry.text(1) + " 30 03"));
            assemblies.add(new Eds.Assembly(
                    each.getKey(), entry.text(0), attribute, fixed(entry, 2, "size"), members(entry, 0)));
        }
        return List.copyOf(assemblies);
    }

    /** A size that a parameter gives is not known from the file. */
    private static Optional<Integer> fixed(EdsEntry entry, int index, String what) throws EdsException {
        return EdsSections.numberOf(entry.text(index), "Param").isPresent()
                ? Optional.empty()
                : entry.whole(index, what, MOST_BITS);
    }

    /** The members, up to the first whose size is not known, since the place of the later ones is not known either. */
    private List<Eds.Member> members(EdsEntry entry, int depth) throws EdsException {
        if (depth > DEEPEST) {
            throw new EdsException(
                    entry.line(), entry.key() + " holds itself, or is nested deeper than the limit of " + DEEPEST);
        }
        List<Eds.Member> members = new ArrayList<>();
        for (int i = FIRST_MEMBER; i < entry.fields().size(); i += 2) {
            if (++memberCount > MOST_MEMBERS) {
                throw new EdsException(
                        entry.line(), "the assemblies have more members than the limit of " + MOST_MEMBERS);
            }
            String reference = entry.text(i + 1);
            Optional<EdsParameter> parameter =
                    EdsSections.numberOf(reference, "Param").map(parameters::get);
            Optional<EdsEntry> nested = EdsSections.numberOf(reference, "Assem").map(entries::get);
            Optional<Integer> bits =
                    entry.text(i).isEmpty() ? ownBits(parameter, nested) : fixed(entry, i, "member size");
            if (bits.isEmpty()) {
                break;
            }
            if (nested.isPresent()) {
                addNested(members(nested.get(), depth + 1), bits.get(), members);
            } else {
                if (parameter.isEmpty() && reference.matches("(?i)(Param|Assem)\\d+")) {
                    sections.warn(
                            entry.line(), entry.key() + " holds " + reference + ", which is missing; it stays raw");
                }
                members.add(new Eds.Member(bits.get(), parameter, reference.isEmpty()));
            }
        }
        return List.copyOf(members);
    }

    private static Optional<Integer> ownBits(Optional<EdsParameter> parameter, Optional<EdsEntry> nested)
            throws EdsException {
        Optional<Integer> bytes =
                nested.isPresent() ? fixed(nested.get(), 2, "size") : parameter.map(EdsParameter::size);
        return bytes.filter(size -> size > 0).map(size -> size * Byte.SIZE);
    }

    private static void addNested(List<Eds.Member> nested, int bits, List<Eds.Member> members) {
        int left = bits;
        for (Eds.Member member : nested) {
            if (member.bits() > left) {
                break;
            }
            members.add(member);
            left -= member.bits();
        }
        if (left > 0) {
            members.add(new Eds.Member(left, Optional.empty(), false));
        }
    }
}
