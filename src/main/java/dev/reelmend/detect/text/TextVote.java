package dev.reelmend.detect.text;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Combines the sightings of one area's text in nearby frames into its mask in one frame. Any one frame may have missed a
 * stroke or taken in a glint.
 */
final class TextVote {
    /**
     * A pixel is covered if the mean of its own probability and that from the {@link OutlineProfile} exceeds the first figure, or its own
     * exceeds the second. Both are chosen.
     */
    private static final float COVERED = 0.45f;

    private static final float CERTAIN = 0.75f;

    private final Box area;
    private final float[] ink;
    private final float[] covered;
    private final float[] boxed;
    private final float[] voters;
    private boolean hasBox;

    private TextVote(Box area) {
        this.area = area;
        ink = new float[area.area()];
        covered = new float[area.area()];
        boxed = new float[area.area()];
        voters = new float[area.area()];
    }

    /** Takes the sightings in the frame itself, and those of other frames whose text it shows. */
    static Optional<Defect> defect(
            Picture picture, List<TextSighting> own, List<TextSighting> nearby, float confidence) {
        Mask text = Mask.NONE;
        CaptionBox box = new CaptionBox(picture);
        for (Box area : BoxGroups.merged(Stream.concat(own.stream(), nearby.stream())
                .map(each -> each.bounds().grown(2).clippedTo(picture.bounds()))
                .toList())) {
            TextVote vote = new TextVote(area);
            List<TextSighting> here = own.stream().filter(vote::holds).toList();
            here.forEach(each -> vote.add(each, Mask.NONE));
            for (TextSighting each : nearby.stream().filter(vote::holds).toList()) {
                Mask missing = each.signature().tilesMissingFrom(picture, each.bounds());
                for (TextSighting current : here) {
                    missing = missing.with(current.signature().tilesBeyond(each.ink(), each.bounds()));
                }
                vote.add(each, missing);
            }
            Mask covered = vote.result(picture);
            text = text.with(CodingHalo.around(covered, picture));
            if (vote.hasBox) {
                box.add(area, (x, y) -> area.contains(x, y) ? vote.boxed[area.index(x, y)] : 0, covered);
            }
        }
        return text.isEmpty() ? Optional.empty() : Optional.of(box.defectWith(text, confidence));
    }

    private boolean holds(TextSighting sighting) {
        return sighting.bounds().clippedTo(area).area() > 0;
    }

    /** A sighting has no say where the text has changed since. */
    private void add(TextSighting sighting, Mask changed) {
        Box text = sighting.ink().box();
        Mask heard = Mask.of(sighting.bounds()
                .grown(Math.min(text.width(), text.height()) / 4)
                .clippedTo(area));

        heard.without(changed).forEachRun((x, y, length) -> count(voters, x, y, length));
        sighting.ink().without(changed).forEachRun((x, y, length) -> count(ink, x, y, length));
        sighting.covered().without(changed).addTo(covered, area);
        sighting.captionBox().without(changed).addTo(boxed, area);
        hasBox = hasBox || !sighting.captionBox().above(0.5f).isEmpty();
    }

    private void count(float[] sums, int x, int y, int length) {
        for (int i = area.index(x, y), end = i + length; i < end; i++) {
            sums[i]++;
        }
    }

    private Mask result(Picture picture) {
        for (int i = 0; i < voters.length; i++) {
            float share = voters[i] == 0 ? 0 : 1 / voters[i];
            ink[i] *= share;
            covered[i] *= share;
            boxed[i] *= share;
        }
        OutlineProfile profile = new OutlineProfile(area.width(), ink, covered);
        Mask mask = Mask.where(
                        area,
                        (x, y) -> covered[area.index(x, y)] > CERTAIN
                                || covered[area.index(x, y)] + profile.at(area.index(x, y)) > 2 * COVERED)
                .trimmed();
        return mask.isEmpty()
                ? mask
                : mask.with(TextCompletion.outline(
                                mask,
                                mask.filtered(
                                        (x, y) -> ink[area.index(x, y)] < 0.1f && covered[area.index(x, y)] > 0.95f),
                                picture))
                        .with(TextCompletion.strokes(
                                mask, mask.filtered((x, y) -> ink[area.index(x, y)] > 0.5f), picture))
                        .with(TextCompletion.emoji(mask, picture));
    }
}
