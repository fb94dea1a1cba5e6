package dev.reelmend.engine;

import dev.reelmend.base.FramePosition;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.EditFile;
import dev.reelmend.review.Edits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Gives a request what its file of edits says. Options that were given beside the file win. */
final class EditOptions {
    private EditOptions() {}

    static Request loaded(Request request, VideoReader reader, FramePosition.Resolver times) throws IOException {
        Optional<Path> file = request.get(Options.EDITS);
        if (file.isEmpty() || request.get(Options.LOADED_EDITS).isPresent()) {
            return request;
        }
        Edits edits = EditFile.read(file.get(), ClipIdentity.of(request.input(), reader.format()), times);
        Request result = request.with(Options.LOADED_EDITS, Optional.of(edits));
        if (request.get(Options.REGIONS).isEmpty()
                && request.get(Options.TYPED_REGIONS).isEmpty()) {
            result = result.with(
                    Options.TYPED_REGIONS,
                    edits.regions().stream().map(EditOptions::typed).toList());
        }
        if (request.get(Options.CROP).isEmpty()
                && request.get(Options.TYPED_CROP).isEmpty()) {
            result =
                    result.with(Options.TYPED_CROP, edits.crop().map(crop -> new CropChoice(Optional.of(typed(crop)))));
        }
        return result;
    }

    private static TypedRegion typed(Box box) {
        return TypedRegion.ofPixels(box.x(), box.y(), box.width(), box.height());
    }
}
