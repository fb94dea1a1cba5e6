package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.OptionValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes that the page calls, and the project that they act on. */
final class Api implements AutoCloseable {
    private static final int MOST_BINS = 4096;

    private final RestoreArguments arguments;
    private final Folders folders;
    private final boolean mayChoose;
    private volatile @Nullable Project open;

    Api(Optional<Path> input, RestoreArguments arguments, Path startFolder) throws IOException {
        this.arguments = arguments;
        mayChoose = input.isEmpty();
        if (mayChoose && arguments.valueOf("--edits").isPresent()) {
            throw new UsageException("edits belong to one input; name it, or leave --edits out");
        }
        List<Path> given =
                new ArrayList<>(List.of(input.map(ProjectFiles::folderOf).orElse(startFolder)));
        arguments.output().map(ProjectFiles::folderOf).ifPresent(given::add);
        folders = new Folders(given);
        open = mayChoose ? null : new Project(input.orElseThrow(), arguments, folders);
    }

    Reply reply(String route, Json call) throws IOException {
        return switch (route) {
            case "GET api/state" -> state();
            case "GET api/folder" ->
                Reply.json(choosable().listing(call.get("path").text()));
            case "POST api/open" ->
                open(choosable().top().resolve(call.get("path").text()));
            case "GET api/status" -> {
                project().refresh();
                yield Reply.json(project().status());
            }
            case "GET api/original" -> Reply.bytes(project().frames.original(tab(call), FrameView.of(call)));
            case "GET api/restored" ->
                Reply.bytes(project()
                        .frames
                        .restored(
                                tab(call),
                                project().history.current(),
                                FrameView.of(call),
                                call.get("corrected").flag()));
            case "POST api/prepare" -> {
                project().frames.prepare(tab(call), project().history.current(), frame(call, "frame"));
                yield Reply.empty();
            }
            case "GET api/timeline" ->
                Reply.json(project()
                        .scan
                        .findings()
                        .lanes(
                                new FrameRange(frame(call, "first"), frame(call, "last")),
                                call.get("bins").whole(1, MOST_BINS)));
            case "GET api/doubtful" ->
                project()
                        .scan
                        .findings()
                        .next(
                                place(call),
                                call.get("backwards").flag(),
                                project().history.current())
                        .map(Reply::json)
                        .orElseGet(Reply::empty);
            case "GET api/lasting" ->
                project()
                        .scan
                        .findings()
                        .framesOf(call.get("kind").text(), place(call))
                        .map(Reply::json)
                        .orElseGet(Reply::empty);
            case "GET api/position" ->
                Reply.json(
                        Json.object("frame", project().frameAt(call.get("text").text())));
            case "POST api/command" -> Reply.json(project().describeExport(call));
            case "POST api/export" -> {
                project().startExport(call);
                yield Reply.json(project().status());
            }
            case "POST api/cancel" -> {
                project().export.cancel();
                yield Reply.json(project().status());
            }
            case "POST api/edit" -> change(call, project -> project.edit(call));
            case "POST api/tune" -> change(call, project -> project.tune(call));
            case "POST api/undo" -> change(call, project -> project.history.undo());
            case "POST api/redo" -> change(call, project -> project.history.redo());
            default -> throw new Refusal(Refusal.NOT_FOUND, "the workbench has no such address");
        };
    }

    private static String tab(Json call) throws JsonFormatException {
        return call.get("tab").isPresent() ? call.get("tab").text() : "";
    }

    private static int frame(Json call, String key) throws JsonFormatException {
        return call.get(key).whole(0, FrameRange.OPEN);
    }

    private static Findings.Place place(Json call) throws JsonFormatException {
        return new Findings.Place(
                frame(call, "frame"),
                call.get("x").whole(-1, OptionValues.LARGEST_SIDE),
                call.get("y").whole(-1, OptionValues.LARGEST_SIDE));
    }

    private Reply change(Json call, Project.Change change) throws IOException {
        project().change(call.get("revision").text(), change);
        return state();
    }

    private Reply state() {
        Project project = open;
        Map<String, Object> state = Json.object("mayChoose", mayChoose);
        if (project != null) {
            state.put("project", project.state());
        }
        return Reply.json(state);
    }

    private Project project() throws Refusal {
        Project project = open;
        if (project == null) {
            throw new Refusal(Refusal.CONFLICT, "no input is open");
        }
        return project;
    }

    private Folders choosable() throws Refusal {
        if (!mayChoose) {
            throw new Refusal(
                    Refusal.FORBIDDEN, "this workbench was started for one input; start it without one to choose");
        }
        return folders;
    }

    private synchronized Reply open(Path input) throws IOException {
        Project earlier = open;
        if (earlier != null) {
            earlier.export.requireIdle();
        }
        open = new Project(folders.require(input.normalize()), arguments, folders);
        if (earlier != null) {
            earlier.close();
        }
        return state();
    }

    @Override
    public synchronized void close() {
        Project project = open;
        if (project != null) {
            project.close();
        }
    }
}
