package dev.reelmend.correct;

import static dev.reelmend.correct.RowKernels.PARTS;
import static dev.reelmend.correct.VectorRowKernels.FLOATS;
import static dev.reelmend.correct.VectorRowKernels.LANES;

import jdk.incubator.vector.FloatVector;

/** The grain kernels on the Vector API, under the rules that {@link VectorRowKernels} gives. */
final class VectorGrainKernels extends GrainKernels {
    @Override
    public void forward(float[] from, int start, int half, float[] to, int at, int count) {
        FloatVector cos4 = FloatVector.broadcast(FLOATS, COS_4);
        FloatVector cos6 = FloatVector.broadcast(FLOATS, COS_6);
        FloatVector difference = FloatVector.broadcast(FLOATS, DIFFERENCE);
        FloatVector sum = FloatVector.broadcast(FLOATS, SUM);
        for (int i = 0; i < count; i += LANES) {
            FloatVector x0 = FloatVector.fromArray(FLOATS, from, start + i);
            FloatVector x1 = FloatVector.fromArray(FLOATS, from, start + PITCH + i);
            FloatVector x2 = FloatVector.fromArray(FLOATS, from, start + 2 * PITCH + i);
            FloatVector x3 = FloatVector.fromArray(FLOATS, from, start + 3 * PITCH + i);
            FloatVector x4 = FloatVector.fromArray(FLOATS, from, start + half + i);
            FloatVector x5 = FloatVector.fromArray(FLOATS, from, start + half + PITCH + i);
            FloatVector x6 = FloatVector.fromArray(FLOATS, from, start + half + 2 * PITCH + i);
            FloatVector x7 = FloatVector.fromArray(FLOATS, from, start + half + 3 * PITCH + i);
            FloatVector s0 = x0.add(x7);
            FloatVector s1 = x1.add(x6);
            FloatVector s2 = x2.add(x5);
            FloatVector s3 = x3.add(x4);
            FloatVector d0 = x0.sub(x7);
            FloatVector d1 = x1.sub(x6);
            FloatVector d2 = x2.sub(x5);
            FloatVector d3 = x3.sub(x4);
            FloatVector outer = s0.add(s3);
            FloatVector inner = s1.add(s2);
            outer.add(inner).intoArray(to, at + i);
            outer.sub(inner).intoArray(to, at + 4 * PITCH + i);
            FloatVector outerStep = s0.sub(s3);
            FloatVector turned = s1.sub(s2).add(outerStep).mul(cos4);
            outerStep.add(turned).intoArray(to, at + 2 * PITCH + i);
            outerStep.sub(turned).intoArray(to, at + 6 * PITCH + i);
            FloatVector low = d3.add(d2);
            FloatVector high = d1.add(d0);
            FloatVector shared = low.sub(high).mul(cos6);
            FloatVector first = low.fma(difference, shared);
            FloatVector second = high.fma(sum, shared);
            FloatVector middle = d2.add(d1).mul(cos4);
            FloatVector above = d0.add(middle);
            FloatVector below = d0.sub(middle);
            below.add(first).intoArray(to, at + 5 * PITCH + i);
            below.sub(first).intoArray(to, at + 3 * PITCH + i);
            above.add(second).intoArray(to, at + PITCH + i);
            above.sub(second).intoArray(to, at + 7 * PITCH + i);
        }
    }

    @Override
    public void inverse(float[] from, int start, float[] to, int at, int count) {
        FloatVector cos4 = FloatVector.broadcast(FLOATS, COS_4);
        FloatVector cos6 = FloatVector.broadcast(FLOATS, COS_6);
        FloatVector difference = FloatVector.broadcast(FLOATS, DIFFERENCE);
        FloatVector sum = FloatVector.broadcast(FLOATS, SUM);
        for (int i = 0; i < count; i += LANES) {
            FloatVector x0 = FloatVector.fromArray(FLOATS, from, start + i);
            FloatVector x1 = FloatVector.fromArray(FLOATS, from, start + PITCH + i);
            FloatVector x2 = FloatVector.fromArray(FLOATS, from, start + 2 * PITCH + i);
            FloatVector x3 = FloatVector.fromArray(FLOATS, from, start + 3 * PITCH + i);
            FloatVector x4 = FloatVector.fromArray(FLOATS, from, start + 4 * PITCH + i);
            FloatVector x5 = FloatVector.fromArray(FLOATS, from, start + 5 * PITCH + i);
            FloatVector x6 = FloatVector.fromArray(FLOATS, from, start + 6 * PITCH + i);
            FloatVector x7 = FloatVector.fromArray(FLOATS, from, start + 7 * PITCH + i);
            FloatVector outer = x0.add(x4);
            FloatVector inner = x0.sub(x4);
            FloatVector turned = x2.sub(x6).mul(cos4);
            FloatVector outerStep = x2.add(x6).add(turned);
            FloatVector s0 = outer.add(outerStep);
            FloatVector s1 = inner.add(turned);
            FloatVector s2 = inner.sub(turned);
            FloatVector s3 = outer.sub(outerStep);
            FloatVector below = x5.add(x3);
            FloatVector first = x5.sub(x3);
            FloatVector above = x1.add(x7);
            FloatVector second = x1.sub(x7);
            FloatVector middle = above.sub(below).mul(cos4);
            FloatVector shared = first.add(second).mul(cos6);
            FloatVector low = first.fma(difference, shared);
            FloatVector high = second.mul(sum).sub(shared);
            FloatVector d0 = above.add(below).add(high);
            FloatVector d1 = high.add(middle);
            FloatVector d2 = low.add(middle);
            s0.add(d0).intoArray(to, at + i);
            s0.sub(d0).intoArray(to, at + 7 * PITCH + i);
            s1.add(d1).intoArray(to, at + PITCH + i);
            s1.sub(d1).intoArray(to, at + 6 * PITCH + i);
            s2.add(d2).intoArray(to, at + 2 * PITCH + i);
            s2.sub(d2).intoArray(to, at + 5 * PITCH + i);
            s3.add(low).intoArray(to, at + 3 * PITCH + i);
            s3.sub(low).intoArray(to, at + 4 * PITCH + i);
        }
    }

    @Override
    public void shrink(float[] from, int start, Shrinking how, float[] to, int at, int count) {
        float[] thresholds = how.thresholds();
        FloatVector beside = FloatVector.broadcast(FLOATS, how.beside());
        FloatVector factor = FloatVector.broadcast(FLOATS, how.factor());
        FloatVector scale = FloatVector.broadcast(FLOATS, how.scale());
        for (int i = 0; i < count; i += LANES) {
            FloatVector left = FloatVector.fromArray(FLOATS, from, start + i - 1);
            FloatVector right = FloatVector.fromArray(FLOATS, from, start + i + 1);
            FloatVector own = FloatVector.fromArray(FLOATS, from, start + i);
            FloatVector energy = left.fma(left, right.mul(right)).fma(beside, own.mul(own));
            FloatVector signal = energy.mul(energy);
            FloatVector threshold = FloatVector.fromArray(FLOATS, thresholds, i).mul(factor);
            own.mul(scale).mul(signal.div(threshold.fma(threshold, signal))).intoArray(to, at + i);
        }
    }

    @Override
    public void subtract(float[] values, float[] other, int count, float[] parts) {
        for (int part = 0; part < PARTS; part += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            FloatVector squares = sum;
            for (int i = part; i < count; i += PARTS) {
                FloatVector difference =
                        FloatVector.fromArray(FLOATS, values, i).sub(FloatVector.fromArray(FLOATS, other, i));
                difference.intoArray(values, i);
                sum = difference.add(sum);
                squares = difference.fma(difference, squares);
            }
            sum.intoArray(parts, part);
            squares.intoArray(parts, PARTS + part);
        }
    }

    @Override
    public void addWeighted(
            float[] values, float offset, float weight, float scale, float[] sums, float[] weights, int count) {
        FloatVector falling = FloatVector.broadcast(FLOATS, -scale);
        FloatVector full = FloatVector.broadcast(FLOATS, weight);
        for (int i = 0; i < count; i += LANES) {
            FloatVector difference = FloatVector.fromArray(FLOATS, values, i).sub(offset);
            FloatVector each = difference
                    .mul(difference)
                    .fma(falling, full)
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats();
            each.fma(difference, FloatVector.fromArray(FLOATS, sums, i)).intoArray(sums, i);
            each.add(FloatVector.fromArray(FLOATS, weights, i)).intoArray(weights, i);
        }
    }

    @Override
    public void shareOfMean(float[] own, float[] sums, float[] weights, float[] shares, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector.fromArray(FLOATS, sums, i)
                    .div(FloatVector.fromArray(FLOATS, weights, i))
                    .add(FloatVector.fromArray(FLOATS, own, i))
                    .mul(FloatVector.fromArray(FLOATS, shares, i))
                    .intoArray(sums, i);
        }
    }
}
