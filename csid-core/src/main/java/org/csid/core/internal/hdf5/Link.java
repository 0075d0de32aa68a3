package org.csid.core.internal.hdf5;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Where a name in a group leads. */
sealed interface Link {
    record Hard(long address) implements Link {}

    record Soft(String path) implements Link {}

    record External(String file, String path) implements Link {}

    static Map<String, Link> allIn(ObjectHeader group) {
        DiskFile file = group.file();
        Map<String, Link> links = new TreeMap<>();
        group.parsed(SymbolTableMessage.MESSAGE_TYPE, SymbolTableMessage.class)
                .ifPresent(table -> addSymbols(file, table, links));
        group.bodies(LinkMessage.MESSAGE_TYPE).forEach(body -> add(file.fields(body), links));
        group.parsed(LinkInfoMessage.MESSAGE_TYPE, LinkInfoMessage.class)
                .filter(info -> info.getBTreeNameIndexAddress() != Fields.UNDEFINED)
                .ifPresent(info -> addIndexed(file, info, links));
        return links;
    }

    private static void addSymbols(DiskFile file, SymbolTableMessage table, Map<String, Link> links) {
        int softLink = 2;
        Fields names = file.fields(
                new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer().rewind());
        for (long node : BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
                links.put(
                        names.at(entry.getLinkNameOffset()).text(),
                        entry.getCacheType() == softLink
                                ? new Soft(names.at(entry.getLinkValueOffset()).text())
                                : new Hard(entry.getObjectHeaderAddress()));
            }
        }
    }

    private static void addIndexed(DiskFile file, LinkInfoMessage info, Map<String, Link> links) {
        var heap = new FractalHeap(file, info.getFractalHeapAddress());
        var index = new BTreeV2<LinkNameForIndexedGroupRecord>(file, info.getBTreeNameIndexAddress());
        index.getRecords().forEach(entry -> add(file.fields(heap.getId(entry.getId())), links));
    }

    /** Parsed here because jHDF decodes the target of a soft link as ASCII. */
    private static void add(Fields message, Map<String, Link> links) {
        Fields.require(message.u8() == 1);
        int flags = message.u8();
        int type = (flags & 8) != 0 ? message.u8() : 0;
        int creationOrderBytes = (flags & 4) != 0 ? 8 : 0;
        int characterSetBytes = (flags & 0x10) != 0 ? 1 : 0;
        message.skip(creationOrderBytes + characterSetBytes);
        String name = new String(message.take(message.count(1 << (flags & 3))), StandardCharsets.UTF_8);
        Link link = switch (type) {
            case 0 -> new Hard(message.address());
            case 1 -> new Soft(new String(message.take(message.u16()), StandardCharsets.UTF_8));
            case 64 -> new External(message.skip(3).text(), message.text());
            default -> throw new IllegalStateException("link of type " + type);
        };
        links.put(name, link);
    }
}
