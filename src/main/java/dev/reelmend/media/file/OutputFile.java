package dev.reelmend.media.file;

import java.io.File;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that is written under a temporary name and renamed atomically when complete. Closing earlier deletes it. */
public final class OutputFile implements AutoCloseable {
    private final Path name;
    private final Path target;
    private final Path partial;
    private final Thread onExit = new Thread(this::delete);

    /** Creates any missing folders and the temporary file. */
    public OutputFile(Path name) throws IOException {
        this(name, null);
    }

    /** Puts the temporary file in {@code workFolder}, if one is given. That must be on the same file system. */
    public OutputFile(Path name, @Nullable Path workFolder) throws IOException {
        this.name = name;
        if (Files.isDirectory(name)) {
            throw new IOException("cannot write " + name + ": it is a folder");
        }
        if (Files.exists(name) && !Files.isWritable(name)) {
            throw new IOException("cannot write " + name + ": permission denied");
        }
        try {
            // Replacing a link's target, not the link, is what writing to it would do.
            target = new MediaPath(name).resolved();
            Path folder = Objects.requireNonNull(target.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
            partial =
                    Files.createFile((workFolder == null ? folder : workFolder).resolve(".reelmend-" + tag + ".part"));
            copyPermissions(target, partial);
        } catch (IOException e) {
            throw failure(name, e);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    public static IOException failure(Path name, IOException e) {
        String cause = e.getMessage();
        if (e instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (e instanceof FileAlreadyExistsException obstacle) {
            cause = obstacle.getFile() + " is not a folder";
        } else if (e instanceof NoSuchFileException) {
            cause = "no file can be made in that folder";
        } else if (e instanceof FileSystemException other && other.getReason() != null) {
            cause = other.getReason();
        }
        return new IOException("cannot write " + name + ": " + cause, e);
    }

    /** Gives a new file the mode, group and owner of the one that it will replace, as far as that is allowed. */
    public static void copyPermissions(Path old, Path replacement) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(replacement, PosixFileAttributeView.class);
        if (view == null || !Files.isRegularFile(old)) {
            return;
        }
        PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
        try {
            Set<PosixFilePermission> mode = EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
            mode.addAll(before.permissions());
            view.setPermissions(mode);
            view.setGroup(before.group());
            view.setOwner(before.owner());
        } catch (FileSystemException notAllowed) {
            // Only root may give a file away, and some disks have no modes.
        }
    }

    /** Closes a work folder to others if the file that its frames will replace is closed to them. */
    public static void keepPrivate(Path old, Path workFolder) throws IOException {
        if (Files.isRegularFile(old)
                && Files.getFileAttributeView(old, PosixFileAttributeView.class) != null
                && !Files.getPosixFilePermissions(old).contains(PosixFilePermission.OTHERS_READ)) {
            File folder = workFolder.toFile();
            folder.setExecutable(false, false);
            folder.setExecutable(true, true);
        }
    }

    /** Makes the renames in a folder last through a power cut, where the system can. */
    public static void syncFolder(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (ClosedByInterruptException e) {
            throw e;
        } catch (IOException unsupported) {
            // Windows and some network disks cannot sync a folder.
        }
    }

    public Path partial() {
        return partial;
    }

    /** Writes the whole content and commits the file. */
    public void write(byte[] bytes) throws IOException {
        try {
            Files.write(partial, bytes);
        } catch (IOException e) {
            throw failure(name, e);
        }
        commit();
    }

    public void commit() throws IOException {
        moveTo(target);
    }

    /** Commits the file under another name in the same folder. */
    public void commitAs(String other) throws IOException {
        moveTo(target.resolveSibling(other));
    }

    private void moveTo(Path place) throws IOException {
        try {
            // The data is synced before the rename, or a power cut could leave an empty file under the final name.
            try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(partial, place, StandardCopyOption.ATOMIC_MOVE);
            syncFolder(Objects.requireNonNull(place.getParent()));
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and deletes the same file.
        }
    }

    private void delete() {
        partial.toFile().delete();
    }
}
