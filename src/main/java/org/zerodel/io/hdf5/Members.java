package org.zerodel.io.hdf5;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.FractalHeap;
import io.jhdf.GroupImpl;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.ObjectHeaderContinuationMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.zerodel.io.store.Damage;

/**
 * A group's members under their true names. h5py stores a name in UTF-8 and declares it ASCII. jHDF then replaces every
 * other byte, and keeps only one of the members whose names come out alike.
 */
final class Members {
    private static final char REPLACED = 0xFFFD;

    /** A header's first block holds at most eight links by default, and far less than this. */
    private static final int FIRST_BLOCK = 1 << 16;

    private Members() {}

    static Map<String, Node> of(Group group) {
        Map<String, Node> children = Damage.guard(group::getChildren);
        return children.keySet().stream().anyMatch(Members::isGarbled)
                ? Damage.guard(() -> mended(group, children))
                : children;
    }

    private static boolean isGarbled(String name) {
        return name.indexOf(REPLACED) >= 0;
    }

    private static Map<String, Node> mended(Group group, Map<String, Node> children) {
        HdfBackingStorage file = group.getHdfFile().getHdfBackingStorage();
        ObjectHeader header = ObjectHeader.readObjectHeader(file, group.getAddress());
        if (!header.hasMessageOfType(LinkInfoMessage.class)) {
            return children;
        }
        List<LinkMessage> links = new ArrayList<>(header.getMessagesOfType(LinkMessage.class));
        List<ByteBuffer> blocks = new ArrayList<>();
        blocks.add(Contiguous.bytes(
                file,
                group.getAddress(),
                Math.min(FIRST_BLOCK, file.size() - file.getUserBlockSize() - group.getAddress())));
        header.getMessagesOfType(ObjectHeaderContinuationMessage.class)
                .forEach(more -> blocks.add(Contiguous.bytes(file, more.getOffset(), more.getLength())));
        LinkInfoMessage many = header.getMessageOfType(LinkInfoMessage.class);
        if (many.getBTreeNameIndexAddress() >= 0) {
            FractalHeap heap = new FractalHeap(file, many.getFractalHeapAddress());
            for (LinkNameForIndexedGroupRecord entry :
                    new BTreeV2<LinkNameForIndexedGroupRecord>(file, many.getBTreeNameIndexAddress()).getRecords()) {
                ByteBuffer link = heap.getId(entry.getId());
                blocks.add(link.duplicate());
                links.add(LinkMessage.fromBuffer(link, file.getSuperblock()));
            }
        }
        Map<String, Node> members = new HashMap<>(children);
        members.keySet().removeIf(Members::isGarbled);
        for (LinkMessage link : links) {
            if (isGarbled(link.getLinkName()) && link.getLinkType() == LinkMessage.LinkType.HARD) {
                blocks.stream()
                        .flatMap(block -> nameIn(block, link, file.getSizeOfOffsets()).stream())
                        .findFirst()
                        .ifPresent(name -> members.put(name, node(file, link.getHardLinkAddress(), name, group)));
            }
        }
        return members;
    }

    /** A link's name stands right before the address that it points to. */
    private static Optional<String> nameIn(ByteBuffer block, LinkMessage link, int addressSize) {
        ByteBuffer address = ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(0, link.getHardLinkAddress())
                .limit(addressSize);
        byte[] name = new byte[link.getLinkName().length()];
        for (int at = block.position() + name.length; at + addressSize <= block.limit(); at++) {
            if (block.slice(at, addressSize).equals(address)) {
                block.get(at - name.length, name);
                if (new String(name, US_ASCII).equals(link.getLinkName())) {
                    return Optional.of(new String(name, UTF_8));
                }
            }
        }
        return Optional.empty();
    }

    // jHDF has no public way to open a group by its address.
    private static Node node(HdfBackingStorage file, long address, String name, Group parent) {
        ObjectHeader header = ObjectHeader.readObjectHeader(file, address);
        if (header.hasMessageOfType(DataLayoutMessage.class)) {
            return DatasetLoader.createDataset(file, header, name, parent);
        }
        try {
            Method create = GroupImpl.class.getDeclaredMethod(
                    "createGroup", HdfBackingStorage.class, long.class, String.class, Group.class);
            create.setAccessible(true);
            return (Node) create.invoke(null, file, address, name, parent);
        } catch (InvocationTargetException e) {
            throw new Damage("the group " + name + " cannot be read", e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of jHDF has no GroupImpl.createGroup", e);
        }
    }
}
