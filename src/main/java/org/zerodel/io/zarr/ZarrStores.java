package org.zerodel.io.zarr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.zerodel.io.store.Damage;
import org.zerodel.io.store.Store;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;

/** Opens Zarr stores, and turns whatever goes wrong inside one into a message. */
public final class ZarrStores {
    private ZarrStores() {}

    /** Whether the folder has a Zarr group at its top. */
    public static boolean isStore(Path folder) {
        return Files.isRegularFile(folder.resolve(".zgroup")) || Files.isRegularFile(folder.resolve("zarr.json"));
    }

    /** {@code name} is what messages call it. */
    public static Store open(Path folder, String name) {
        return new Store() {
            @Override
            public StoreNode root() {
                return ZarrNode.at(folder, name, "").orElseThrow();
            }

            @Override
            public <T> T guarded(Supplier<T> work) {
                try {
                    return work.get();
                } catch (UncheckedIOException e) {
                    throw Problems.unreadable(name, new IOException(e.getMessage(), e));
                } catch (InputException e) {
                    throw e;
                } catch (RuntimeException e) {
                    // Gson has an exception for each way in which metadata can differ from what is expected.
                    String problem = e instanceof Damage ? e.getMessage() : "its metadata cannot be followed";
                    throw new InputException(
                            name + " is damaged: " + problem + ". Copy, download or write it again.", e);
                }
            }

            @Override
            public void close() {}
        };
    }
}
