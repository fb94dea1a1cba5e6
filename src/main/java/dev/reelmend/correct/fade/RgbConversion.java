package dev.reelmend.correct.fade;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;

/** Converts rows between a picture's own colour planes and red, green and blue from 0 to 1. Each direction is a matrix with a column of offsets. */
final class RgbConversion {
    private final float[][] toRgb;
    private final float[][] fromRgb;

    /** {@code unit} is the value that one sample has in the rows. */
    RgbConversion(PixelLayout layout, ColourSpace colours, float unit) {
        float black = unit * colours.floor(layout);
        float span = unit * colours.span(layout, 0);
        if (layout.model() == PixelLayout.Model.RGB) {
            toRgb = new float[][] {
                {1 / span, 0, 0, -black / span}, {0, 1 / span, 0, -black / span}, {0, 0, 1 / span, -black / span}
            };
            fromRgb = new float[][] {{span, 0, 0, black}, {0, span, 0, black}, {0, 0, span, black}};
            return;
        }
        float red = colours.redWeight();
        float blue = colours.blueWeight();
        float green = 1 - red - blue;
        float neutral = unit * 128 * layout.greyLevel();
        float cb = unit * colours.span(layout, 1) / (2 * (1 - blue));
        float cr = unit * colours.span(layout, 2) / (2 * (1 - red));
        toRgb = new float[][] {
            {1 / span, 0, 1 / cr, 0}, {1 / span, -blue / green / cb, -red / green / cr, 0}, {1 / span, 1 / cb, 0, 0}
        };
        for (float[] row : toRgb) {
            row[3] = -black * row[0] - neutral * (row[1] + row[2]);
        }
        fromRgb = new float[][] {
            {span * red, span * green, span * blue, black},
            {-cb * red, -cb * green, cb * (1 - blue), neutral},
            {cr * (1 - red), -cr * green, -cr * blue, neutral}
        };
    }

    /** Returns room for three rows, and the row of ones that must follow them. */
    static float[][] rows(int length) {
        float[][] rows = new float[4][length];
        Arrays.fill(rows[3], 1);
        return rows;
    }

    void toRgb(float[][] planes, float[][] rgb) {
        multiply(toRgb, planes, rgb);
    }

    void fromRgb(float[][] rgb, float[][] planes) {
        multiply(fromRgb, rgb, planes);
    }

    private static void multiply(float[][] matrix, float[][] from, float[][] to) {
        for (int i = 0; i < matrix.length; i++) {
            RowKernels.BEST.combine(from[0], from[1], from[2], from[3], matrix[i], to[i], 0, to[i].length);
        }
    }
}
