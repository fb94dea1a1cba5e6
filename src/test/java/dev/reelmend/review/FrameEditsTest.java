package dev.reelmend.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FrameEditsTest {
    private static final Box FRAME = new Box(0, 0, 320, 240);

    private static Edit edit(String line) throws IOException {
        return new Edit(Json.parse(line), FRAME, position -> position.frameAt(24));
    }

    private static FrameEdits resolved(List<Defect> found, String... lines) throws IOException {
        List<Edit> edits = new ArrayList<>();
        for (String line : lines) {
            edits.add(edit(line));
        }
        return new FrameEdits(edits, found, FRAME);
    }

    private static Defect found(Defect.Kind kind, Box... boxes) {
        return new Defect(
                kind, Mask.where(FRAME, (x, y) -> Stream.of(boxes).anyMatch(box -> box.contains(x, y))), 0.8f, null);
    }

    @Test
    void aStrokeHoldsThePixelsWithinHalfItsWidth() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            int width = 1 + random.nextInt(30);
            double x = 10 + 300 * random.nextDouble();
            double y = 10 + 220 * random.nextDouble();
            // Some are dots, some level or upright, and some leave the frame.
            Line2D line = new Line2D.Double(
                    x,
                    y,
                    trial % 3 == 0 ? x : 500 * random.nextDouble() - 90,
                    trial % 4 == 0 ? y : 400 * random.nextDouble() - 80);
            int drawn = trial % 12 == 0 ? Math.max(2, width) : width;
            Mask shape = edit(Json.write(Json.object(
                            "action",
                            "erase",
                            "width",
                            drawn,
                            "stroke",
                            List.of(List.of(x, y), List.of(line.getX2(), line.getY2())))))
                    .shape();

            assertThat(Mask.where(
                                    FRAME,
                                    (px, py) ->
                                            shape.has(px, py) != (line.ptSegDist(px + 0.5, py + 0.5) <= drawn / 2.0))
                            .area())
                    .isZero();
        }
    }

    @Test
    void aShapeThatIsNullCountsAsAbsent() throws IOException {
        assertThat(edit("{action:'fill',box:[1,2,3,4],polygon:null,stroke:null}")
                        .shape()
                        .box())
                .isEqualTo(new Box(1, 2, 3, 4));
    }

    @Test
    void theLaterEditWins() throws IOException {
        FrameEdits edits = resolved(
                List.of(),
                "{action:'fill',box:[0,0,30,10]}",
                "{action:'erase',box:[10,0,20,10]}",
                "{action:'fill',box:[20,0,10,10],method:'telea'}");

        assertThat(edits.reverted().trimmed().box()).isEqualTo(new Box(10, 0, 10, 10));
        assertThat(edits.painted().area()).isEqualTo(200);
        assertThat(edits.holes())
                .hasEntrySatisfying("telea", hole -> assertThat(hole.area()).isEqualTo(100))
                .hasEntrySatisfying("", hole -> assertThat(hole.area()).isEqualTo(200));
    }

    @Test
    void aRejectionFollowsItsRepairWhenTheOutlineChangesAndSparesItsNeighbours() throws IOException {
        Box grown = new Box(98, 99, 9, 7);
        List<Defect> found = List.of(
                found(Defect.Kind.DUST, grown),
                found(Defect.Kind.DUST, new Box(109, 100, 4, 4)),
                found(Defect.Kind.STAIN, new Box(100, 107, 5, 2)));

        assertThat(resolved(found, "{action:'reject',kind:'dust',box:[100,100,5,5]}")
                        .reverted()
                        .box())
                .isEqualTo(grown);
        assertThat(resolved(found, "{action:'reject',kind:'dust',box:[200,100,5,5]}")
                        .reverted()
                        .isEmpty())
                .isTrue();
    }

    @Test
    void aRejectionFollowsAScratchThatDrifts() throws IOException {
        Box drifted = new Box(55, 0, 3, 240);

        assertThat(resolved(
                                List.of(
                                        found(Defect.Kind.SCRATCH, drifted),
                                        found(Defect.Kind.SCRATCH, new Box(70, 0, 3, 240))),
                                "{action:'reject',kind:'scratch',box:[50,0,3,240]}")
                        .reverted()
                        .box())
                .isEqualTo(drifted);
    }

    @Test
    void oneBlockOfTextCanBeRejected() throws IOException {
        Defect text = found(
                Defect.Kind.SUBTITLE, new Box(20, 20, 10, 12), new Box(33, 20, 10, 12), new Box(100, 200, 120, 14));

        assertThat(resolved(List.of(text), "{action:'reject',kind:'subtitle',box:[20,20,23,12]}")
                        .reverted()
                        .area())
                .isEqualTo(240);
    }

    @Test
    void onlyAHoleThatABarrierCrossesIsDiffused() throws IOException {
        FrameEdits edits = resolved(
                List.of(found(Defect.Kind.SCRATCH, new Box(12, 0, 2, 240))),
                "{action:'fill',box:[20,20,10,10]}",
                "{action:'fill',box:[20,60,10,10]}",
                "{action:'fill',box:[40,20,10,10],method:'telea'}",
                "{action:'barrier',stroke:[[5,25],[60,25]],width:2}");

        assertThat(edits.holes())
                .hasEntrySatisfying(
                        "diffusion", hole -> assertThat(hole.trimmed().box()).isEqualTo(new Box(20, 20, 30, 10)))
                .hasEntrySatisfying("telea", hole -> assertThat(hole.area()).isEqualTo(100));
    }
}
